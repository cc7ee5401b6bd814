/* The name, sense and formula of each are kept in model/objective_formula.c. */
#include "model/objective.h"

const fb_objective_def fb_objective_own = {
    .name = "FILE.yaml",
    .summary = "your own: {name: nash, maximise: geomean(1 - cost)}",
    .is_index = true,
};
