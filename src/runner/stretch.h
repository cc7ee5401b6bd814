/* A stretch of one point on all threads. Blocks are taken in order and every block taken is
 * finished, so wherever it stops, what is done has no gaps. */
#pragma once

#include "runner/worker.h"

#include <stdio.h>

typedef struct {
    fb_worker *workers;
    size_t worker_count;
    const fb_point *point;
    uint64_t end;    /* the instance to stop before */
    double deadline; /* or the time */
    FILE *samples;   /* NULL unless wanted in a file */
    const char *samples_path;
    fb_text *kept_samples; /* NULL unless wanted in memory */
    /* Called now and then on the caller's thread, with the next instance to be taken. */
    void (*on_progress)(void *context, uint64_t reached);
    void *context;
} fb_stretch;

/* Extends the tally. If the job is cancelled it stops early, and fails unless the blocks in hand
 * can be finished in a moment. That leaves the tally as it was; any other failure voids it. */
FB_CHECKED bool fb_run_stretch(const fb_stretch *stretch, fb_point_tally *tally);
