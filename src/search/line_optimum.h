/* The optimum of a few weighted groups when facilities may stand anywhere. */
#pragma once

#include "model/cost.h"
#include "solvers/solver.h"

/* Social and max cost always are; top-K is where the facilities do best together. */
bool fb_is_solved_on_line(const fb_problem *problem);

/* The crowd has head counts and at most FB_MOST_SORTED_GROUPS entries, ascending in each class. */
double fb_least_on_line(const fb_crowd *crowd, const fb_problem *problem);

/* Its work, as a number of layouts valued. */
double fb_layouts_on_line(const fb_problem *problem, size_t groups);
