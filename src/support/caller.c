#include "support/caller.h"
#include "support/memory.h"
#include "support/number.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <time.h>

#define REPORT_SECONDS 0.05
#define GRACE_SECONDS 0.25
#define NEARLY_DONE 0.999
#define SECONDS_TO_JUDGE_PACE 2 /* so early, only a very long wait is beyond doubt */
#define SECONDS_TO_TRUST_PACE 10

/* Polls come every few hundred nanoseconds, so they read the cheapest clock there is. */
#ifdef CLOCK_MONOTONIC_COARSE
#define ROUGH_CLOCK CLOCK_MONOTONIC_COARSE
#else
#define ROUGH_CLOCK CLOCK_MONOTONIC
#endif

static _Thread_local fb_thread_role current;

static double seconds_by(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double fb_seconds_now(void)
{
    return seconds_by(CLOCK_MONOTONIC);
}

fb_thread_role fb_take_role(fb_thread_role role)
{
    fb_thread_role earlier = current;
    current = role;
    return earlier;
}

fb_caller *fb_current_caller(void)
{
    return current.caller;
}

locale_t fb_enter_host(void)
{
    return current.caller != NULL && current.caller->wants_host_locale ? uselocale(LC_GLOBAL_LOCALE)
                                                                       : (locale_t)0;
}

void fb_cancel(fb_caller *caller)
{
    double never = 0;
    atomic_compare_exchange_strong(&caller->cancelled_at, &never, fb_seconds_now());
}

static bool is_heard(void)
{
    return current.caller != NULL && current.caller->on_progress != NULL;
}

/* The listener may use the library too, which must neither report again nor lose our error. */
static void report(fb_caller *caller)
{
    fb_error pending = *fb_last_error();
    locale_t own = fb_enter_host();
    fb_thread_role role = fb_take_role((fb_thread_role){0});
    caller->on_progress(caller->context, atomic_load(&caller->done));
    fb_take_role(role);
    uselocale(own);
    *fb_last_error() = pending;
}

void fb_notify(const char *format, ...)
{
    const fb_caller *caller = fb_current_caller();
    if (caller == NULL || caller->on_notice == NULL)
        return;
    char message[FB_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    /* The listener may use the library too. */
    fb_error pending = *fb_last_error();
    locale_t own = fb_enter_host();
    fb_thread_role role = fb_take_role((fb_thread_role){0});
    pthread_mutex_lock(caller->notice_lock);
    caller->on_notice(caller->context, message);
    pthread_mutex_unlock(caller->notice_lock);
    fb_take_role(role);
    uselocale(own);
    *fb_last_error() = pending;
}

void fb_warn_of_long_work(double seconds, const char *reason)
{
    if (current.caller == NULL || current.caller->is_warned || seconds < FB_LONG_WORK_SECONDS)
        return;
    current.caller->is_warned = true;
    fb_notify("this will take roughly %s%s%s", fb_duration_digits(seconds).text,
              reason[0] == '\0' ? "" : "; ", reason);
}

static void judge_pace(fb_caller *caller, double now)
{
    double done = atomic_load(&caller->done);
    /* A resumed run starts with a leap. */
    if (caller->started == 0 || (caller->done_when_started == 0 && done > 0)) {
        caller->started = now;
        caller->done_when_started = done;
    }
    double spent = now - caller->started;
    if (spent < SECONDS_TO_JUDGE_PACE || caller->is_warned)
        return;
    if (done > caller->done_when_started) {
        double left = spent * (1 - done) / (done - caller->done_when_started);
        if (spent > SECONDS_TO_TRUST_PACE || left > 10 * FB_LONG_WORK_SECONDS)
            fb_warn_of_long_work(left, "");
    } else if (spent > FB_LONG_WORK_SECONDS / 2.0) {
        caller->is_warned = true;
        fb_notify("this is taking long, and it is not yet known how long");
    }
}

static void report_if_due(void)
{
    fb_caller *caller = current.caller;
    if (!current.is_callers_thread || seconds_by(ROUGH_CLOCK) < caller->next_report)
        return;
    judge_pace(caller, seconds_by(ROUGH_CLOCK));
    if (is_heard())
        report(caller);
    caller->next_report = seconds_by(ROUGH_CLOCK) + REPORT_SECONDS;
}

bool fb_is_cancelled(void)
{
    report_if_due();
    return current.caller != NULL && atomic_load(&current.caller->cancelled_at) != 0;
}

bool fb_is_overdue(void)
{
    return fb_is_cancelled() &&
           fb_seconds_now() > atomic_load(&current.caller->cancelled_at) + GRACE_SECONDS;
}

bool fb_may_continue(void)
{
    return !fb_is_cancelled() || fb_fail_system("interrupted");
}

bool fb_may_finish(void)
{
    return !fb_is_overdue() || fb_may_continue();
}

/* A signal handler cancels and then looks at the promise; this does the two the other way round.
 * So either the handler sees the promise, or nothing is started. */
bool fb_promise_to_tidy_up(void)
{
    return current.caller == NULL || atomic_exchange(&current.caller->must_tidy_up, true) ||
           fb_may_continue();
}

static void advance(double least, double share)
{
    if (current.caller == NULL)
        return;
    _Atomic double *done = &current.caller->done;
    double size = current.caller->part_size > 0 ? current.caller->part_size : 1;
    least = current.caller->part_start + size * least;
    share *= size;
    double seen = atomic_load(done);
    while (seen < 1 &&
           !atomic_compare_exchange_weak(done, &seen, fmin(fmax(seen + share, least), NEARLY_DONE)))
        continue;
    report_if_due();
}

void fb_set_progress(double done)
{
    advance(done, 0);
}

void fb_add_progress(double share)
{
    advance(0, share);
}

void fb_begin_part(size_t index, size_t count)
{
    if (current.caller == NULL)
        return;
    current.caller->part_size = 1 / (double)count;
    current.caller->part_start = (double)index / (double)count;
    advance(0, 0);
}

void fb_complete_progress(void)
{
    if (is_heard() && atomic_exchange(&current.caller->done, 1) < 1 && current.is_callers_thread)
        report(current.caller);
}

struct fb_file_identity {
    dev_t device;
    ino_t inode;
};

bool fb_was_read(const struct stat *file)
{
    for (size_t i = 0; current.is_callers_thread && i < current.caller->input_count; i++)
        if (current.caller->inputs[i].device == file->st_dev &&
            current.caller->inputs[i].inode == file->st_ino)
            return true;
    return false;
}

bool fb_note_input(const struct stat *file)
{
    fb_caller *caller = current.caller;
    if (!current.is_callers_thread)
        return true;
    if (!fb_grow(&caller->inputs, &caller->input_capacity, caller->input_count + 1,
                 sizeof *caller->inputs))
        return false;
    caller->inputs[caller->input_count++] = (struct fb_file_identity){file->st_dev, file->st_ino};
    return true;
}
