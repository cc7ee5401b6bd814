#include "model/objective.h"

#include <math.h>

static bool is_in_range(double amount)
{
    return amount >= 1 && amount < 1e15 && amount == floor(amount);
}

static size_t worst_off(double amount, size_t agents)
{
    return amount < (double)agents ? (size_t)amount : agents;
}

const fb_objective_def fb_objective_top_count = {
    .name = "top-K",
    .summary = "the sum of the K largest costs, as in top-3",
    .prefix = "top",
    .suffix = "",
    .range = "a whole K from 1 (top-3)",
    .is_in_range = is_in_range,
    .worst_off = worst_off,
};
