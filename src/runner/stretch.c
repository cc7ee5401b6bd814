#include "runner/stretch.h"

#include "support/file.h"
#include "support/threads.h"

typedef struct {
    const fb_stretch *stretch;
    fb_point_tally *tally;
    size_t block_size;
    _Atomic uint64_t next;

    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t turn_passed;
    uint64_t written; /* instances before this are in samples.csv */
    uint64_t written_bytes;
    uint64_t first_failed; /* UINT64_MAX if none */
    fb_error error;
} shared_stretch;

static void record_failure(shared_stretch *shared, uint64_t index)
{
    atomic_store(&shared->next, shared->stretch->end);
    pthread_mutex_lock(&shared->lock);
    if (index < shared->first_failed) {
        shared->first_failed = index;
        shared->error = *fb_last_error();
    }
    pthread_cond_broadcast(&shared->turn_passed);
    pthread_mutex_unlock(&shared->lock);
}

static bool write_rows(const fb_stretch *stretch, const fb_text *rows)
{
    if (stretch->samples != NULL)
        return fb_write_text(stretch->samples, stretch->samples_path, rows);
    fb_text_add_bytes(stretch->kept_samples, fb_text_string(rows), rows->length);
    return fb_text_ok(rows) && fb_text_ok(stretch->kept_samples);
}

static bool write_in_turn(shared_stretch *shared, fb_span block, const fb_text *rows)
{
    pthread_mutex_lock(&shared->lock);
    while (shared->written != block.first && shared->first_failed == UINT64_MAX)
        fb_wait_briefly(&shared->turn_passed, &shared->lock);
    bool ok = shared->first_failed != UINT64_MAX || write_rows(shared->stretch, rows);
    shared->written += block.count;
    shared->written_bytes += rows->length;
    pthread_cond_broadcast(&shared->turn_passed);
    pthread_mutex_unlock(&shared->lock);
    return ok;
}

static bool take_blocks(void *context, size_t thread, size_t worker_index)
{
    shared_stretch *shared = context;
    const fb_stretch *stretch = shared->stretch;
    fb_worker *worker = &stretch->workers[worker_index];
    do {
        fb_span block = {atomic_fetch_add(&shared->next, shared->block_size), shared->block_size};
        if (block.first >= stretch->end)
            break;
        if (block.count > stretch->end - block.first)
            block.count = stretch->end - block.first;
        if (thread == 0)
            stretch->on_progress(stretch->context, block.first);
        if (!fb_worker_run_block(worker, stretch->point, block, shared->tally) ||
            (worker->write_sample != NULL && !write_in_turn(shared, block, &worker->samples)))
            record_failure(shared, block.first);
    } while (!fb_is_cancelled() && fb_seconds_now() < stretch->deadline);
    return true;
}

bool fb_run_stretch(const fb_stretch *stretch, fb_point_tally *tally)
{
    uint64_t start = tally->span.first + tally->span.count;
    shared_stretch shared = {.stretch = stretch,
                             .tally = tally,
                             .block_size = fb_block_size(tally->experiment, stretch->point),
                             .next = start,
                             .lock = PTHREAD_MUTEX_INITIALIZER,
                             .turn_passed = PTHREAD_COND_INITIALIZER,
                             .written = start,
                             .first_failed = UINT64_MAX};
    uint64_t blocks = (stretch->end - start + shared.block_size - 1) / shared.block_size;
    size_t busy = blocks < stretch->worker_count ? blocks : stretch->worker_count;
    if (!fb_run_tasks(busy, busy, take_blocks, &shared))
        return false;
    if (shared.first_failed != UINT64_MAX) {
        *fb_last_error() = shared.error;
        return false;
    }
    tally->sample_bytes += shared.written_bytes;
    uint64_t reached = atomic_load(&shared.next);
    tally->span.count = (reached < stretch->end ? reached : stretch->end) - tally->span.first;
    for (size_t i = 0; i < busy; i++)
        if (!fb_worker_hand_over(&stretch->workers[i], tally))
            return false;
    return true;
}
