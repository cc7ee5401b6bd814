/* The argument for lotteries: inequalities that add up to a contradiction.
 *
 * Each inequality says that a sum of expected values is below 0, or at most 0:
 *   a goal in a profile:  E[value] - ratio * optimum < 0, or optimum - ratio * E[value] < 0 if
 *                         the objective is maximised; only "at most" where the optimum is 0;
 *   a lie:                the liar's E[cost] - her E[cost] after the lie <= 0; for utilities, the
 * reverse. Multiplied and added, they give each outcome of each profile a term. No lottery makes a
 * profile's expected term less than its least term. So the least terms must add up to less than 0.
 */
#pragma once

#include "verifier/profiles.h"

typedef struct {
    size_t profile;
    bool is_lie;
    size_t reported; /* the profile that the lie leads to */
    size_t goal;
    mpq_ptr times;
} fb_multiplier;

typedef struct {
    fb_multiplier *items;
    size_t count;

    /* Checking adds these. */
    size_t first_unfounded; /* one whose inequality does not follow, or `count` */
    mpq_ptr terms;          /* by profile and outcome */
    mpq_ptr total;          /* of the least terms */
    bool is_strict;
} fb_multipliers;

FB_CHECKED bool fb_check_multipliers(fb_profiles *profiles, fb_multipliers *multipliers,
                                     bool *is_valid);

mpq_srcptr fb_least_term(const fb_profiles *profiles, const fb_multipliers *multipliers,
                         size_t profile);
