#include "model/objective.h"

static bool is_in_range(double amount)
{
    return amount >= 1 && amount <= 1e6;
}

const fb_objective_def fb_objective_norm = {
    .name = "norm-P",
    .summary = "the P-th root of the sum of the costs' P-th powers, as in norm-2",
    .prefix = "norm",
    .suffix = "",
    .range = "a P from 1 to 10^6 (norm-2)",
    .is_in_range = is_in_range,
    /* Powers of the costs themselves would overflow, or vanish. */
    .formula = "if(max(cost) > 0, max(cost) * sum((cost / max(cost))^P)^(1/P), 0)",
};
