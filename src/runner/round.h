/* A stretch of one point on all threads. Blocks are taken in order and every block taken is
 * finished, so wherever a round stops, what is done has no gaps. */
#pragma once

#include "runner/worker.h"

#include <stdio.h>

typedef struct {
    fb_worker *workers;
    size_t worker_count;
    const fb_point *point;
    uint64_t end;    /* the instance to stop before */
    double deadline; /* or the time */
    FILE *samples;   /* NULL unless wanted */
    const char *samples_path;
    /* Called now and then on the caller's thread, with the next instance to be taken. */
    void (*on_progress)(void *context, uint64_t reached);
    void *context;
} fb_round;

/* Extends the tally. Also stops early on fb_stop_requested. After a failure the tally is void. */
FB_CHECKED bool fb_run_round(const fb_round *round, fb_point_tally *tally);
