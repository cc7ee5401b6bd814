/* The request that this thread reports progress and notices to, and that may cancel it. A thread
 * without one is never cancelled. fb_run_tasks hands it on to its threads. */
#pragma once

#include "support/error.h"

#include <locale.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/stat.h>

/* The longest that a thread may wait without calling one of the polls below. */
enum { FB_POLL_MILLISECONDS = 50 };

/* Start from a zeroed one. */
typedef struct {
    void (*on_progress)(void *context, double done); /* these two may be NULL */
    void (*on_notice)(void *context, const char *message);
    void *context;
    bool wants_host_locale; /* in those two, and in callbacks */

    _Atomic double cancelled_at; /* 0 unless cancelled */
    atomic_bool must_tidy_up;
    _Atomic double done;
    double part_start, part_size; /* of the work that progress is now about; a size of 0 is all */
    double next_report;
    pthread_mutex_t *notice_lock;    /* lets threads take turns at on_notice */
    struct fb_file_identity *inputs; /* the files that it has read; on the heap */
    size_t input_count, input_capacity;
    double started, done_when_started; /* from its first progress on */
    bool is_warned;                    /* that the work is long */
} fb_caller;

typedef struct {
    fb_caller *caller;
    bool is_callers_thread;
} fb_thread_role;

/* Sets this thread's role, and returns the one before. */
fb_thread_role fb_take_role(fb_thread_role role);
fb_caller *fb_current_caller(void);

/* Before calling the host's code. Returns the locale for uselocale afterwards. */
locale_t fb_enter_host(void);

/* A line for the user that is no result and no error. */
FB_PRINTF(1) void fb_notify(const char *format, ...);

/* Safe on any thread, and in a signal handler. */
void fb_cancel(fb_caller *caller);

/* The polls. On the caller's thread they also report progress, when that is due. The last two fail
 * as "interrupted"; fb_may_finish only after a moment's grace, for work that is a pity to lose. */
bool fb_is_cancelled(void);
bool fb_is_overdue(void);
FB_CHECKED bool fb_may_continue(void);
FB_CHECKED bool fb_may_finish(void);

/* Comes before anything that would be left behind if the process ended at once, such as a child or
 * a staged file. Fails if it is too late for that. */
FB_CHECKED bool fb_promise_to_tidy_up(void);

/* For any thread. Progress never goes back, and only fb_complete_progress takes it to 1. */
void fb_set_progress(double done);
void fb_add_progress(double share);
void fb_complete_progress(void);

/* From here on, the two above speak of part `index` of `count`. Call it while no task runs. */
void fb_begin_part(size_t index, size_t count);

/* On the caller's thread: remembers a file as an input, and asks whether it was one. */
FB_CHECKED bool fb_note_input(const struct stat *file);
bool fb_was_read(const struct stat *file);

/* Work of more than a minute gets one notice. This gives it from an estimate, with a reason unless
 * that is empty. Failing that, the polls give it once the progress shows it. */
enum { FB_LONG_WORK_SECONDS = 60 };
void fb_warn_of_long_work(double seconds, const char *reason);

double fb_seconds_now(void);
