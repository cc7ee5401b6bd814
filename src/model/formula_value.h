/* The value of an objective's formula, in doubles. */
#pragma once

#include "model/instance.h"
#include "model/objective_formula.h"

/* `costs` lie as the instance's agents do, and were rounded at the magnitude `length`. It uses the
 * instance's `spare`. NaN, as a failure, if the value is undefined or negative. */
double fb_formula_value(const fb_objective_formula *formula, fb_instance *instance,
                        const double *costs, double length);

/* The sum of the largest values, up to this much weight. It may reorder them. `weights` is NULL if
 * all are 1, and otherwise the instance has weights. */
double fb_sum_of_largest(fb_instance *instance, double *values, const double *weights, size_t count,
                         double wanted);
