/* A ratio checked again in exact fractions, by brute force and with none of the fast code.
 *
 * A position is the decimal that an instance file shows. Chances are the simple fractions that
 * they round from, if all have one and those sum to 1; otherwise they are the doubles as given. */
#pragma once

#include "model/exact_outcome.h"
#include "model/outcome.h"
#include "model/profile.h"
#include "support/text.h"

typedef struct {
    double value;     /* NaN if fractions cannot hold it, or there is no method for the optimum */
    mpq_srcptr exact; /* in an arena; NULL unless the value is finite */
} fb_checked_ratio;

/* "1103/101", "5" or "infinite"; nothing if it is not known in fractions. */
void fb_text_add_ratio(fb_text *out, fb_checked_ratio ratio);

/* For a few groups, in any order, and a few sites. They fail only for want of memory. */
FB_CHECKED bool fb_exact_ratio(fb_arena *arena, const fb_profile *profile, fb_measure measure,
                               const fb_outcome *outcome, fb_checked_ratio *ratio);
FB_CHECKED bool fb_ratio_of_exact_outcome(fb_arena *arena, const fb_profile *profile,
                                          fb_measure measure, const fb_exact_outcome *outcome,
                                          fb_checked_ratio *ratio);

/* The ratio of one outcome to another, which stands in for the optimum. Here 0/0 is NaN. */
FB_CHECKED bool fb_exact_ratio_to(fb_arena *arena, const fb_profile *profile, fb_measure measure,
                                  const fb_outcome *outcome, const fb_outcome *best,
                                  fb_checked_ratio *ratio);

/* Whether the prediction is surely within the model's limit on its error, where weights are 1. */
bool fb_is_within_error(const fb_profile *profile, fb_measure measure);

/* Adds what one agent of the group truly pays, in expectation. */
void fb_add_exact_cost(mpq_ptr total, const fb_profile *profile, fb_variant variant, size_t group,
                       const fb_exact_outcome *outcome);
