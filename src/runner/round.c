#include "runner/round.h"

#include "support/file.h"
#include "support/threads.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct {
    const fb_round *round;
    fb_point_tally *tally;
    size_t block_size;
    _Atomic uint64_t next;

    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t turn_passed;
    uint64_t written;      /* instances before this are in samples.csv */
    uint64_t first_failed; /* UINT64_MAX if none */
    fb_error error;
} shared_round;

static void record_failure(shared_round *shared, uint64_t index)
{
    atomic_store(&shared->next, shared->round->end);
    pthread_mutex_lock(&shared->lock);
    if (index < shared->first_failed) {
        shared->first_failed = index;
        shared->error = *fb_last_error();
    }
    pthread_cond_broadcast(&shared->turn_passed);
    pthread_mutex_unlock(&shared->lock);
}

static bool write_in_turn(shared_round *shared, fb_span block, const fb_text *rows)
{
    pthread_mutex_lock(&shared->lock);
    while (shared->written != block.first && shared->first_failed == UINT64_MAX)
        pthread_cond_wait(&shared->turn_passed, &shared->lock);
    bool ok = shared->first_failed != UINT64_MAX ||
              fb_write_text(shared->round->samples, shared->round->samples_path, rows);
    shared->written += block.count;
    shared->tally->sample_bytes += rows->length;
    pthread_cond_broadcast(&shared->turn_passed);
    pthread_mutex_unlock(&shared->lock);
    return ok;
}

static bool take_blocks(void *context, size_t thread, size_t worker_index)
{
    shared_round *shared = context;
    const fb_round *round = shared->round;
    fb_worker *worker = &round->workers[worker_index];
    do {
        fb_span block = {atomic_fetch_add(&shared->next, shared->block_size), shared->block_size};
        if (block.first >= round->end)
            break;
        if (block.count > round->end - block.first)
            block.count = round->end - block.first;
        if (thread == 0)
            round->on_progress(round->context, block.first);
        if (!fb_worker_run_block(worker, round->point, block, shared->tally) ||
            (round->samples != NULL && !write_in_turn(shared, block, &worker->samples)))
            record_failure(shared, block.first);
    } while (fb_stop_requested() == 0 && fb_seconds_now() < round->deadline);
    return true;
}

bool fb_run_round(const fb_round *round, fb_point_tally *tally)
{
    uint64_t start = tally->span.first + tally->span.count;
    shared_round shared = {.round = round,
                           .tally = tally,
                           .block_size = fb_block_size(tally->experiment, round->point),
                           .next = start,
                           .lock = PTHREAD_MUTEX_INITIALIZER,
                           .turn_passed = PTHREAD_COND_INITIALIZER,
                           .written = start,
                           .first_failed = UINT64_MAX};
    uint64_t blocks = (round->end - start + shared.block_size - 1) / shared.block_size;
    size_t busy = blocks < round->worker_count ? blocks : round->worker_count;
    if (!fb_run_tasks(busy, busy, take_blocks, &shared))
        return false;
    if (shared.first_failed != UINT64_MAX) {
        *fb_last_error() = shared.error;
        return false;
    }
    uint64_t reached = atomic_load(&shared.next);
    tally->span.count = (reached < round->end ? reached : round->end) - tally->span.first;
    for (size_t i = 0; i < busy; i++)
        if (!fb_worker_hand_over(&round->workers[i], tally))
            return false;
    return true;
}
