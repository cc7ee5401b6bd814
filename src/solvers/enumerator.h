/* The optimum of any model with sites, straight from the definition: it tries every layout. That
 * is up to m^K of them for K facilities on m sites, at O(n K) each. */
#pragma once

#include "model/cost.h"
#include "solvers/plain_value.h"
#include "solvers/solver.h"

extern const fb_solver fb_solver_enumerator;

double fb_best_over_sites(fb_instance *instance, const fb_problem *problem);

/* About how many ways there are to place this many of the facilities. */
double fb_count_of_choices(const fb_problem *problem, size_t facilities);
