/* The file that `verify` reads. The search is not trusted: what it writes is read back, and checked
 * as any other file is. */
#pragma once

#include "bounds/choices.h"
#include "bounds/lottery.h"
#include "verifier/argument.h"

/* A zeroed one is safe to free. */
typedef struct {
    fb_text file;
    fb_bound_argument argument;
} fb_checked_bound;

void fb_checked_bound_free(fb_checked_bound *bound);

/* In both, the domain has its texts, and `argument.is_valid` says whether the check passed. */
FB_CHECKED bool fb_write_deterministic_bound(const fb_grid *grid, const char *ratio,
                                             fb_profile_list profiles, fb_checked_bound *bound);

/* It takes the simplest multipliers near the duals that pass. */
FB_CHECKED bool fb_write_lottery_bound(const fb_grid *grid, const char *ratio,
                                       const fb_best_lottery *best, fb_checked_bound *bound);

/* The fraction of the least denominator that continued fractions find within `tolerance`. */
void fb_set_near_fraction(mpq_ptr fraction, double value, double tolerance);
