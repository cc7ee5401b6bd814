/* Costs in exact fractions, straight from the definition. Shared by the exact checker's files. */
#pragma once

#include "model/profile.h"
#include "support/exact_number.h"

#include <gmp.h>

/* What is checked, and where the facilities stand. */
typedef struct {
    const fb_profile *profile;
    fb_variant variant;
    size_t worst_off;
    bool counts_all;
    mpq_t *positions, *costs; /* one for each group */
    mpq_t facilities[FB_MAX_FACILITIES], distances[FB_MAX_FACILITIES];
} fb_checker;

void fb_checker_open(fb_checker *self, const fb_profile *profile, fb_measure measure);
void fb_checker_close(fb_checker *self);

/* The objective's value with the facilities where they stand. */
void fb_set_exact_value(mpq_t value, fb_checker *self);

/* Negative if there is no method: for top-K with three or more facilities anywhere, in the min
 * variant. */
void fb_set_exact_optimum(mpq_t optimum, fb_checker *self);

/* What one agent of the group truly pays. */
mpq_srcptr fb_exact_cost(fb_checker *self, size_t group);

/* Zeros, in GMP's own memory like their digits. */
mpq_t *fb_new_fractions(size_t count);
void fb_free_fractions(mpq_t *fractions, size_t count);
