/* An objective's value, straight from the definition, in any model. */
#pragma once

#include "solvers/solver.h"

/* A solver's `value`, for those that have no faster one. NaN if a formula fails. */
double fb_plain_value(fb_instance *instance, const fb_problem *problem, const fb_layout *layout);

/* The same, but where a value that is minimised lies above `limit`, it may be any above that. */
double fb_plain_value_up_to(fb_instance *instance, const fb_problem *problem,
                            const fb_layout *layout, double limit);

/* Of the costs in the instance's `scratch`, which it may reorder. */
double fb_value_of_costs(fb_instance *instance, const fb_problem *problem);

/* How much weight a sum of the largest costs takes. */
double fb_counted_weight(const fb_instance *instance, const fb_problem *problem);

/* The most agents whose costs a tuned path adds up one by one; with more, rounding could hide a
 * tie. */
enum { FB_MOST_ADDED_UP = 10000 };
