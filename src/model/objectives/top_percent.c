#include "model/objective.h"
#include "model/ties.h"

static bool is_in_range(double amount)
{
    return amount > 0 && amount <= 100;
}

static size_t worst_off(double amount, size_t agents)
{
    return fb_rank_of_share(amount / 100, agents);
}

const fb_objective_def fb_objective_top_percent = {
    .name = "top-P%",
    .summary = "the same for P percent of the agents, rounded up, as in top-10%",
    .prefix = "top",
    .suffix = "%",
    .range = "P above 0 and at most 100 (top-10%)",
    .is_in_range = is_in_range,
    .worst_off = worst_off,
};
