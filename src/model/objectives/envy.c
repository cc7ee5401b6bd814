#include "model/objective.h"

const fb_objective_def fb_objective_envy = {
    .name = "envy",
    .summary = "the largest cost less the least",
    .is_index = true,
    .formula = "max(cost) - min(cost)",
};
