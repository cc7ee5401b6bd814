/* The main job: a config in, results out, in memory and perhaps in a folder. */
#pragma once

#include "experiment/results.h"
#include "store/files.h"

#define FB_CHECKPOINT_SECONDS 30

typedef struct {
    const char *directory; /* NULL writes nothing, and cannot resume or make a shard */
    size_t threads;        /* 0 for all cores */
    bool resume, render;
    double checkpoint_seconds;
} fb_job;

/* The experiment's code must be loaded. For a shard, `results` stays zeroed. */
FB_CHECKED bool fb_run_job(fb_experiment *experiment, const fb_job *job, fb_results *results,
                           fb_files *files);
