/* One thread's work: draw a block of instances, ask every mechanism, tally the ratios. */
#pragma once

#include "hosts/asker.h"
#include "runner/measured_block.h"
#include "runner/point_tally.h"
#include "sampling/batches.h"
#include "solvers/optimum.h"

/* A zeroed one is safe to free. */
typedef struct {
    const fb_experiment *experiment;
    fb_sample_writer write_sample; /* NULL unless samples are wanted */
    fb_asker *askers;              /* live as long as the run, and so do their programs */
    bool has_users_code, works_ahead;
    bool is_large; /* the point's instances are, so it polls between their measures too */

    fb_batch_sampler sampler; /* for the block's point */
    fb_instance *instance;    /* the sampler's */
    fb_problem *problems;     /* by measure */
    bool solves_batches;      /* for all of them */
    fb_optimum *optima;       /* by measure, or by measure and lane */
    bool *is_answered;        /* by mechanism: for the whole batch at hand */

    fb_measured_block block;
    fb_tally *tallies; /* since the last fb_worker_hand_over */
    fb_text samples;   /* the block's rows */
} fb_worker;

FB_CHECKED bool fb_worker_open(fb_worker *worker, const fb_experiment *experiment,
                               fb_sample_writer write_sample);
void fb_worker_free(fb_worker *worker);

/* Writes only the block's own ratios into `shared`, so workers need no lock. */
FB_CHECKED bool fb_worker_run_block(fb_worker *worker, const fb_point *point, fb_span block,
                                    fb_point_tally *shared);
FB_CHECKED bool fb_worker_hand_over(fb_worker *worker, fb_point_tally *shared);
