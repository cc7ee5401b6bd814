#include "support/threads.h"

#include "support/memory.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

static atomic_int stop_signal;

typedef struct {
    fb_task task;
    void *context;
    size_t count;
    atomic_size_t next;
    pthread_mutex_t failure_lock;
    size_t first_failed;
    fb_error error;
} task_queue;

typedef struct {
    task_queue *queue;
    size_t number;
    pthread_t thread;
} task_thread;

size_t fb_core_count(void)
{
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef __linux__
    cpu_set_t allowed; /* a scheduler grants only some of the machine's cores */
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
#endif
    return cores < 1 ? 1 : cores > FB_MAX_THREADS ? FB_MAX_THREADS : (size_t)cores;
}

static void *take_tasks(void *argument)
{
    const task_thread *self = argument;
    task_queue *queue = self->queue;
    for (size_t index = 0; (index = atomic_fetch_add(&queue->next, 1)) < queue->count;) {
        if (queue->task(queue->context, self->number, index))
            continue;
        atomic_store(&queue->next, queue->count);
        pthread_mutex_lock(&queue->failure_lock);
        if (index < queue->first_failed) {
            queue->first_failed = index;
            queue->error = *fb_last_error();
        }
        pthread_mutex_unlock(&queue->failure_lock);
    }
    return NULL;
}

bool fb_run_tasks(size_t threads, size_t count, fb_task task, void *context)
{
    task_queue queue = {task, context, count, 0, PTHREAD_MUTEX_INITIALIZER, count, {0}};
    threads = threads < count ? threads : count;
    task_thread *pool = fb_allocate(threads + 1, sizeof *pool);
    if (pool == NULL)
        return false;
    size_t started = 1;
    for (; started < threads; started++) {
        pool[started] = (task_thread){.queue = &queue, .number = started};
        /* Results do not depend on the thread count, so fewer threads are no failure. */
        if (pthread_create(&pool[started].thread, NULL, take_tasks, &pool[started]) != 0)
            break;
    }
    pool[0].queue = &queue;
    take_tasks(&pool[0]);
    for (size_t i = 1; i < started; i++)
        pthread_join(pool[i].thread, NULL);
    free(pool);
    if (queue.first_failed < count)
        *fb_last_error() = queue.error;
    return queue.first_failed == count;
}

double fb_seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void fb_request_stop(int signal_number)
{
    atomic_store(&stop_signal, signal_number);
}

int fb_stop_requested(void)
{
    return atomic_load(&stop_signal);
}

bool fb_may_continue(void)
{
    return fb_stop_requested() == 0 || fb_fail_system("interrupted");
}
