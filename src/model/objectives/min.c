#include "model/objective.h"

const fb_objective_def fb_objective_min = {
    .name = "min",
    .summary = "the least utility, which is maximised; for obnoxious facilities",
    .sense = FB_MAXIMISED,
    .formula = "min(cost)",
};
