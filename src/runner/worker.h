/* One thread's work: draw a block of instances, ask every mechanism, tally the ratios. */
#pragma once

#include "external/decider.h"
#include "runner/point_tally.h"

/* Adds a row of samples.csv. Called on several threads at once. */
typedef void (*fb_sample_writer)(fb_text *out, const fb_point *point, uint64_t index,
                                 const fb_rule *rule, fb_measure measure,
                                 const fb_evaluation *evaluation);

/* A zeroed one is safe to free. */
typedef struct {
    const fb_experiment *experiment;
    fb_sample_writer write_sample; /* NULL unless samples are wanted */
    fb_decider *deciders;          /* live as long as the run, and so do their programs */
    bool has_users_code, has_programs;

    const fb_point *point;
    fb_sampler sampler;
    fb_goal goals[2 * FB_MAX_OBJECTIVES];

    fb_tally *tallies; /* since the last fb_worker_hand_over */
    double *ratios;    /* of the block, series by series */
    fb_text samples;   /* the block's rows */
} fb_worker;

FB_CHECKED bool fb_worker_open(fb_worker *worker, const fb_experiment *experiment,
                               fb_sample_writer write_sample);
void fb_worker_free(fb_worker *worker);

/* Writes only the block's own ratios into `shared`, so workers need no lock. */
FB_CHECKED bool fb_worker_run_block(fb_worker *worker, const fb_point *point, fb_span block,
                                    fb_point_tally *shared);
FB_CHECKED bool fb_worker_hand_over(fb_worker *worker, fb_point_tally *shared);
