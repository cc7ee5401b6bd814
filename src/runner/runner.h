/* Samples an experiment, or one shard of it, point by point, saving checkpoints on the way. */
#pragma once

#include "runner/state.h"
#include "runner/worker.h"

typedef struct {
    size_t threads;
    /* The run as it stands, asked for at each checkpoint. NULL on failure. */
    const fb_settings *(*describe)(void *context);
    void *context;
    const char *checkpoint_path; /* NULL for no checkpoints */
    double checkpoint_seconds;   /* the longest gap between two checkpoints */
    bool resume;                 /* from the checkpoint, which must exist */

    /* These four only if the experiment writes samples: to a file, or else into a text. */
    const char *samples_path;
    fb_text *kept_samples;
    const char *samples_header;
    fb_sample_writer write_sample;
    const char *shard_path; /* only for a shard */
} fb_run_options;

/* Fills `results`, or a shard's file. *is_resumable tells whether the checkpoint holds work. */
FB_CHECKED bool fb_run_experiment(const fb_experiment *experiment, const fb_run_options *options,
                                  fb_results *results, bool *is_resumable);
