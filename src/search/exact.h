/* A ratio checked again in exact fractions, by brute force and with none of the fast code.
 *
 * A position is the decimal that an instance file shows. Chances are the simple fractions that
 * they round from, if all have one and those sum to 1; otherwise they are the doubles as given. */
#pragma once

#include "model/exact_outcome.h"
#include "model/outcome.h"
#include "model/profile.h"

typedef struct {
    double value;
    char text[2400]; /* "1103/101", "5" or "infinite"; empty if it is longer than this */
} fb_fraction;

/* For a few groups, in any order, and a few sites. The value is NaN for top-K with three or more
 * facilities anywhere in the min variant, for which there is no method. */
fb_fraction fb_exact_ratio(const fb_profile *profile, fb_measure measure,
                           const fb_outcome *outcome);

fb_fraction fb_ratio_of_exact_outcome(const fb_profile *profile, fb_measure measure,
                                      const fb_exact_outcome *outcome);

/* Adds what one agent of the group truly pays, in expectation. */
void fb_add_exact_cost(mpq_ptr total, const fb_profile *profile, fb_variant variant, size_t group,
                       const fb_exact_outcome *outcome);
