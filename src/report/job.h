/* The main job: a config in, a result folder out. */
#pragma once

#include "report/folder.h"
#include "runner/results.h"

#define FB_CHECKPOINT_SECONDS 30

typedef struct {
    const char *directory;
    size_t threads; /* 0 for all cores */
    bool resume, render;
    double checkpoint_seconds;
    void (*on_progress)(double done); /* these two may be NULL */
    fb_notifier notify;
} fb_job;

/* The experiment's code must be loaded. For a shard, `results` stays zeroed. */
FB_CHECKED bool fb_run_job(fb_experiment *experiment, const fb_job *job, fb_results *results);
