/* One thread's work: draw a block of instances, ask every mechanism, tally the ratios. */
#pragma once

#include "runner/point_tally.h"
#include "vector/vector.h"

/* A zeroed one is safe to free. */
typedef struct {
    fb_measurer measurer; /* its tallies are since the last fb_worker_hand_over */
    fb_vector_cache *vector_cache;
    fb_sample_writer write_sample; /* NULL unless samples are wanted */
    bool works_ahead;
    fb_text samples; /* the block's rows */
} fb_worker;

FB_CHECKED bool fb_worker_open(fb_worker *worker, const fb_experiment *experiment,
                               fb_sample_writer write_sample);
void fb_worker_free(fb_worker *worker);

/* Writes only the block's own ratios into `shared`, so workers need no lock. */
FB_CHECKED bool fb_worker_run_block(fb_worker *worker, const fb_point *point, fb_span block,
                                    fb_point_tally *shared);
FB_CHECKED bool fb_worker_hand_over(fb_worker *worker, fb_point_tally *shared);
