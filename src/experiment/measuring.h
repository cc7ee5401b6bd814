/* The plain path of a run: draw an instance, ask every mechanism, and note its values and ratios.
 */
#pragma once

#include "experiment/measured_block.h"
#include "hosts/asker.h"
#include "solvers/optimum.h"

/* One thread's. A zeroed one is safe to free. */
typedef struct {
    fb_measured_block block;
    fb_asker *askers; /* live as long as the run, and so do their programs */
    bool has_users_code;
    bool is_large;        /* the point's instances are, so it polls between their measures too */
    fb_sampler sampler;   /* for the block's point */
    fb_problem *problems; /* by measure */
    fb_optimum *optima;   /* by measure, of the sampler's instance */
    fb_tally *tallies;    /* by series; measuring only notes their worst cases */
} fb_measurer;

FB_CHECKED bool fb_measurer_open(fb_measurer *self, const fb_experiment *experiment,
                                 bool keeps_positions);
void fb_measurer_free(fb_measurer *self);
FB_CHECKED bool fb_measurer_move_to(fb_measurer *self, const fb_point *point, bool is_large);

/* Fills the block for its span. On failure, *index is where. */
FB_CHECKED bool fb_measure_block(fb_measurer *self, uint64_t *index);

/* Its steps, for the sampler's instance. The second takes the outcome from the asker. */
FB_CHECKED bool fb_measure_optima(fb_measurer *self, uint64_t index);
FB_CHECKED bool fb_measure_outcome(fb_measurer *self, size_t mechanism, uint64_t index);

static inline double *fb_block_cell(const fb_measurer *self, double *rows, size_t row,
                                    uint64_t index)
{
    return rows + row * FB_BLOCK_ROW + (index - self->block.span.first);
}

static inline bool fb_is_new_worst(const fb_tally *tally, double ratio)
{
    return ratio > tally->worst.ratio && fb_tallied_ratio(ratio) > tally->worst.ratio;
}
