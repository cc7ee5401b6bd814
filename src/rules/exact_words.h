/* What a rule's words mean on a few groups, in fractions. */
#pragma once

#include "expression/evaluate_exactly.h"
#include "model/profile.h"
#include "rules/compiled_rule.h"

typedef struct {
    fb_exact_evaluator evaluator; /* with fb_exact_word_value */
    const fb_profile *profile;
    fb_view view;
    mpq_ptr sites, positions, weights; /* the last two by group */
    size_t drawn[FB_MOST_DRAWN];       /* groups */
    mpq_ptr layout;                    /* of those placed so far */
    size_t site_of[FB_MAX_FACILITIES];
} fb_exact_state;

bool fb_exact_word_value(fb_exact_evaluator *evaluator, const fb_expression *word, mpq_ptr value);

static inline bool fb_is_in_set(const fb_exact_state *self, size_t group, fb_set set)
{
    return set >> fb_seen_as(&self->profile->groups[group], self->view).approves & 1;
}

/* Of those at or left of the point, or with NULL of all. */
void fb_set_exact_size(mpq_ptr size, const fb_exact_state *self, fb_set set, mpq_srcptr point);
