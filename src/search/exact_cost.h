/* Costs in exact fractions, straight from the definition. Shared by the exact checker's files. */
#pragma once

#include "model/objective_formula.h"
#include "model/profile.h"
#include "support/exact_number.h"
#include "verifier/exact_objective.h"

#include <gmp.h>

/* What is checked, and where the facilities stand. */
typedef struct {
    const fb_profile *profile;
    fb_variant variant;
    const fb_objective_formula *formula; /* or NULL, and then: */
    bool counts_all, counts_one;
    mpq_t counted; /* as from fb_set_counted_weight */
    bool is_maximised;
    mpq_srcptr reach; /* NULL, or how far from the prediction a facility may stand */
    bool is_inexact;  /* some value has had no fraction, so none means anything */
    mpq_t *positions, *weights, *weights_of_each, *costs; /* one for each group */
    fb_class *approves;
    fb_exact_groups groups; /* the last four again */
    mpq_t facilities[FB_MAX_FACILITIES], distances[FB_MAX_FACILITIES];
} fb_checker;

void fb_checker_open(fb_checker *self, const fb_profile *profile, fb_measure measure);
void fb_checker_close(fb_checker *self);

/* What one agent of the group truly pays. */
mpq_srcptr fb_exact_cost(fb_checker *self, size_t group);

/* The objective's value with the facilities where they stand. */
void fb_set_exact_value(mpq_t value, fb_checker *self);
