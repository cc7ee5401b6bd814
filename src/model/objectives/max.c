#include "model/objective.h"

static size_t worst_off(double amount, size_t agents)
{
    (void)amount, (void)agents;
    return 1;
}

const fb_objective_def fb_objective_max = {
    .name = "max",
    .summary = "the largest cost",
    .worst_off = worst_off,
};
