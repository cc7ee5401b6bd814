#include "support/threads.h"

#include "support/memory.h"
#include "support/plain_locale.h"

#include <sched.h>
#include <time.h>
#include <unistd.h>

typedef struct {
    fb_task task;
    void *context;
    size_t count;
    atomic_size_t next;
    fb_caller *caller;

    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t helper_ended;
    size_t helpers_ended;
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

static void take_tasks(const task_thread *self)
{
    task_queue *queue = self->queue;
    for (size_t index = 0; (index = atomic_fetch_add(&queue->next, 1)) < queue->count;) {
        if (queue->task(queue->context, self->number, index))
            continue;
        atomic_store(&queue->next, queue->count);
        pthread_mutex_lock(&queue->lock);
        if (index < queue->first_failed) {
            queue->first_failed = index;
            queue->error = *fb_last_error();
        }
        pthread_mutex_unlock(&queue->lock);
    }
}

static void *help(void *argument)
{
    const task_thread *self = argument;
    task_queue *queue = self->queue;
    fb_use_plain_locale();
    fb_take_role((fb_thread_role){.caller = queue->caller});
    take_tasks(self);
    pthread_mutex_lock(&queue->lock);
    queue->helpers_ended++;
    pthread_cond_signal(&queue->helper_ended);
    pthread_mutex_unlock(&queue->lock);
    return NULL;
}

static void await_helpers(task_queue *queue, size_t count)
{
    pthread_mutex_lock(&queue->lock);
    while (queue->helpers_ended < count)
        fb_wait_briefly(&queue->helper_ended, &queue->lock);
    pthread_mutex_unlock(&queue->lock);
}

bool fb_run_tasks(size_t threads, size_t count, fb_task task, void *context)
{
    task_queue queue = {.task = task,
                        .context = context,
                        .count = count,
                        .caller = fb_current_caller(),
                        .lock = PTHREAD_MUTEX_INITIALIZER,
                        .helper_ended = PTHREAD_COND_INITIALIZER,
                        .first_failed = count};
    threads = threads < count ? threads : count;
    task_thread *pool = fb_allocate(threads + 1, sizeof *pool);
    if (pool == NULL)
        return false;
    size_t started = 1;
    for (; started < threads; started++) {
        pool[started] = (task_thread){.queue = &queue, .number = started};
        /* Results do not depend on the thread count, so fewer threads are no failure. */
        if (pthread_create(&pool[started].thread, NULL, help, &pool[started]) != 0)
            break;
    }
    pool[0].queue = &queue;
    take_tasks(&pool[0]);
    await_helpers(&queue, started - 1);
    for (size_t i = 1; i < started; i++)
        pthread_join(pool[i].thread, NULL);
    free(pool);
    if (queue.first_failed < count)
        *fb_last_error() = queue.error;
    return queue.first_failed == count;
}

void fb_wait_briefly(pthread_cond_t *condition, pthread_mutex_t *lock)
{
    enum { MILLISECOND = 1000000, SECOND = 1000 * MILLISECOND };
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += FB_POLL_MILLISECONDS * MILLISECOND;
    until.tv_sec += until.tv_nsec / SECOND;
    until.tv_nsec %= SECOND;
    if (pthread_cond_timedwait(condition, lock, &until) == 0)
        return;
    pthread_mutex_unlock(lock);
    fb_add_progress(0);
    pthread_mutex_lock(lock);
}
