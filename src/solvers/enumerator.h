/* The optimum of any model with sites, straight from the definition: it tries every layout. That
 * is up to m^K of them for K facilities on m sites, at O(n K) each. */
#pragma once

#include "model/cost.h"
#include "solvers/solver.h"

fb_crowd fb_crowd_of(const fb_instance *instance);

/* The problem says how many sites there are. */
double fb_least_over_sites(const fb_crowd *crowd, const fb_problem *problem, const double *sites);

/* A solver's `value`, for those that have no faster one. */
double fb_plain_value(fb_instance *instance, const fb_problem *problem, const fb_layout *layout);

/* About how many ways there are to place this many of the facilities. */
double fb_count_of_choices(const fb_problem *problem, size_t facilities);
