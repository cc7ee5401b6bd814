/* An objective in exact fractions. */
#pragma once

#include "search/exact_cost.h"

/* The objective's value with the facilities where they stand. */
void fb_set_exact_value(mpq_t value, fb_checker *self);
