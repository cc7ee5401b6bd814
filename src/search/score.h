/* Costs in a sketch, straight from the definition and group by group. */
#pragma once

#include "model/outcome.h"
#include "search/sketch.h"
#include "solvers/solver.h"

/* Against the best of every layout, for a tidy sketch. The ends differ only in a model without
 * sites, by what rounding can do to positions and chances. */
fb_interval fb_sketch_ratio(const fb_sketch *sketch, const fb_problem *problem,
                            const fb_outcome *outcome);

/* About how many operations that takes. */
double fb_scoring_work(const fb_sketch *sketch, const fb_problem *problem,
                       const fb_outcome *outcome);

typedef struct {
    double mean;
    double doubt; /* how far rounded chances and positions could have moved the mean */
} fb_mean_cost;

fb_mean_cost fb_sketch_cost(const fb_sketch *sketch, fb_variant variant, fb_agent agent,
                            const fb_outcome *outcome);
