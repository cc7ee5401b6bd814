#include "model/objective.h"

const fb_objective_def fb_objective_gini = {
    .name = "gini",
    .summary = "the Gini index of the agents' costs",
    .is_index = true,
    .formula = "gini(cost)",
};
