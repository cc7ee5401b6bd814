/* Independent tasks on several threads. */
#pragma once

#include "support/caller.h"

enum { FB_MAX_THREADS = 1024 };

/* The cores that this process may run on. */
size_t fb_core_count(void);

/* Runs task(context, thread, i) for i from 0 below `count`, handed out in order. The caller is
 * thread 0. After a failure no new task starts, and the error of the lowest i is reported. */
typedef bool (*fb_task)(void *context, size_t thread, size_t index);
FB_CHECKED bool fb_run_tasks(size_t threads, size_t count, fb_task task, void *context);

/* pthread_cond_wait for a short while, so that progress is still reported. Call it in a loop. */
void fb_wait_briefly(pthread_cond_t *condition, pthread_mutex_t *lock);
