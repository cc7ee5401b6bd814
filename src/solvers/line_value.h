/* What the solvers that work on sorted agents share. */
#pragma once

#include "solvers/line.h"
#include "solvers/solver.h"

/* A solver's `value` in O(K log n), for the max, sum and min variant. It takes the social and the
 * max cost, and any top-K where fb_has_convex_costs. */
double fb_line_value(fb_instance *instance, const fb_problem *problem, const fb_layout *layout);

/* A solver's `optimum`, if its `first_within` answers a limit below the optimum with a best layout.
 */
double fb_value_of_best(fb_instance *instance, const fb_problem *problem);

/* The effort of sorting the agents, and then of this many binary searches among them. */
fb_effort fb_line_effort(const fb_problem *problem, double searches);

/* Whether everyone pays the same convex function of her position. */
static inline bool fb_has_convex_costs(const fb_problem *problem)
{
    return fb_are_alike(&problem->spec) &&
           (problem->spec.model.facilities == 1 || fb_is_convex_variant(problem->variant));
}

static inline void fb_lay_out_points(fb_layout *layout, double f1, double f2)
{
    layout->count = 2;
    layout->at[FB_F1] = (fb_spot){f1 + 0.0, 0};
    layout->at[FB_F2] = (fb_spot){f2 + 0.0, 0};
}
