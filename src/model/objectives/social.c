#include "model/objective.h"

static size_t worst_off(double amount, size_t agents)
{
    (void)amount;
    return agents;
}

const fb_objective_def fb_objective_social = {
    .name = "social",
    .summary = "the sum of all agents' costs",
    .sense = FB_AS_AGENTS_WISH,
    .worst_off = worst_off,
};
