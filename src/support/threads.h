/* Independent tasks on several threads, the clock, and the request to stop. */
#pragma once

#include "support/error.h"

enum { FB_MAX_THREADS = 1024 };

/* The cores that this process may run on. */
size_t fb_core_count(void);

/* Runs task(context, thread, i) for i from 0 below `count`, handed out in order. The caller is
 * thread 0. After a failure no new task starts, and the error of the lowest i is reported. */
typedef bool (*fb_task)(void *context, size_t thread, size_t index);
FB_CHECKED bool fb_run_tasks(size_t threads, size_t count, fb_task task, void *context);

double fb_seconds_now(void);

/* Safe in a signal handler. Long loops poll fb_stop_requested, which gives the signal or 0. */
void fb_request_stop(int signal_number);
int fb_stop_requested(void);
FB_CHECKED bool fb_may_continue(void);
