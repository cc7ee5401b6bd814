/* The optimum in exact fractions. */
#pragma once

#include "search/exact_cost.h"

/* Counts as inexact where there is no method, as for top-K with three facilities anywhere. */
void fb_set_exact_optimum(mpq_t optimum, fb_checker *self);
