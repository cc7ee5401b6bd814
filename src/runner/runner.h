/* Samples an experiment, or one shard of it, point by point, saving checkpoints on the way. */
#pragma once

#include "runner/state.h"
#include "runner/worker.h"

typedef struct {
    size_t threads;
    const fb_settings *settings;
    const char *checkpoint_path;
    double checkpoint_seconds; /* the longest gap between two checkpoints */
    bool resume;               /* from the checkpoint, which must exist */

    const char *samples_path; /* these three only if the experiment writes samples */
    const char *samples_header;
    fb_sample_writer write_sample;
    const char *shard_path; /* only for a shard */

    void (*on_progress)(double done); /* from 0 to 1; may be NULL */
} fb_run_options;

/* Fills `results`, or a shard's file. *is_resumable tells whether the checkpoint holds work. */
FB_CHECKED bool fb_run_experiment(const fb_experiment *experiment, const fb_run_options *options,
                                  fb_results *results, bool *is_resumable);
