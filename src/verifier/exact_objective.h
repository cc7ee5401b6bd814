/* An objective's value in exact fractions, straight from its definition. */
#pragma once

#include "model/measure.h"
#include "support/fractions.h"

/* The arrays have an item for each group of like agents. */
typedef struct {
    size_t count;
    const fb_class *approves;
    mpq_srcptr costs, weights_of_each; /* of one agent */
    mpq_srcptr weights;                /* of the whole group */
    size_t speaker; /* the group that `cost` and `weight` speak of, outside any aggregate */
} fb_exact_groups;

/* The weight of the worst off whom a social, max or top objective adds up. 0 stands for the largest
 * cost alone. */
void fb_set_counted_weight(mpq_ptr counted, fb_objective objective, bool is_weighted,
                           const fb_exact_groups *groups);

/* The value of such an objective. */
void fb_set_sum_of_worst(mpq_ptr value, mpq_srcptr counted, const fb_exact_groups *groups);

/* A geometric mean is seldom a fraction, and counts as a fault. */
fb_fault fb_set_formula_value(mpq_ptr value, const fb_expression *formula,
                              const fb_exact_groups *groups);
