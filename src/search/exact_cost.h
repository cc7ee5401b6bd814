/* Costs in exact fractions, straight from the definition. Shared by the exact checker's files. */
#pragma once

#include "model/objective_formula.h"
#include "model/profile.h"
#include "support/exact_number.h"

#include <gmp.h>

/* What is checked, and where the facilities stand. */
typedef struct {
    const fb_profile *profile;
    fb_variant variant;
    const fb_objective_formula *formula; /* or NULL, and then: */
    bool counts_all, counts_one;
    mpq_t counted; /* weight */
    bool is_maximised;
    mpq_srcptr reach; /* NULL, or how far from the prediction a facility may stand */
    bool is_inexact;  /* some value has had no fraction, so none means anything */
    mpq_t *positions, *weights, *costs; /* one for each group */
    mpq_t facilities[FB_MAX_FACILITIES], distances[FB_MAX_FACILITIES];
} fb_checker;

void fb_checker_open(fb_checker *self, const fb_profile *profile, fb_measure measure);
void fb_checker_close(fb_checker *self);

/* What one agent of the group truly pays. */
mpq_srcptr fb_exact_cost(fb_checker *self, size_t group);

/* Zeros, in GMP's own memory like their digits. */
mpq_t *fb_new_fractions(size_t count);
void fb_free_fractions(mpq_t *fractions, size_t count);

/* The sum of the largest of a value for each group of the set, up to this much weight. */
void fb_set_exact_top(mpq_ptr total, const fb_checker *self, mpq_t *values, fb_set set,
                      mpq_srcptr wanted);
