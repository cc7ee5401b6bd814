/* In the max and the sum variant, every objective is convex in the positions of two facilities. */
#pragma once

#include "solvers/pair_cost.h"
#include "solvers/solver.h"

/* Costs O(1) for max, O(log n) for social, and after a sort O(log^2 n) for any other top-K. */
fb_tangent fb_tangent_at(fb_instance *instance, const fb_problem *problem, double f1, double f2);

fb_tangent fb_top_tangent(fb_instance *instance, const fb_problem *problem, double f1, double f2);

/* After a sort, O(log n) for social. Any other top-K takes a step for each agent who counts. */
fb_tangent fb_weighted_tangent(fb_instance *instance, const fb_problem *problem, double f1,
                               double f2);

/* Two facilities on sites, in one of those two variants. */
static inline bool fb_is_convex_pair(const fb_problem *problem)
{
    fb_model_spec model = problem->spec.model;
    return model.facilities == 2 && fb_has_sites(model) && fb_is_convex_variant(problem->variant);
}
