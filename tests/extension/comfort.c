/* A maximised objective in one file, for test_extension.py. */
#include "model/objective.h"

const fb_objective_def fb_objective_comfort = {
    .name = "comfort",
    .summary = "the sum of 1 / (1 + cost)",
    .sense = FB_MAXIMISED,
    .is_index = true,
    .formula = "sum(1 / (1 + cost))",
};
