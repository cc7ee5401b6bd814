/* The exact optimum, and ratios against it. */
#pragma once

#include "model/cost.h"

typedef struct {
    double value;
    double tie_limit; /* a value up to this equals the optimum but for rounding */
} fb_optimum;

void fb_find_optima(fb_instance *instance, const fb_goal *goals, size_t count, fb_optimum *optima);

static inline fb_optimum fb_find_optimum(fb_instance *instance, fb_goal goal)
{
    fb_optimum optimum;
    fb_find_optima(instance, &goal, 1, &optimum);
    return optimum;
}

/* Among the optimal outcomes, the one with the leftmost F1, then the leftmost F2. */
fb_placement fb_optimal_placement(fb_instance *instance, fb_goal goal);

/* Exactly 1 for an optimal value; infinite if only the optimum is 0. */
static inline double fb_ratio(double value, fb_optimum optimum)
{
    return value <= optimum.tie_limit ? 1 : value / optimum.value;
}
