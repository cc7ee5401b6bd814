/* Classes, variants and objectives by name. A measure is a variant with an objective. */
#pragma once

#include "model/model.h"
#include "model/objective_formula.h"
#include "model/variant.h"
#include "support/number.h"

extern const char *const fb_class_names[FB_CLASS_COUNT];

typedef struct {
    char text[48];
} fb_objective_name;

fb_objective_name fb_name_of_objective(fb_objective objective);
FB_CHECKED bool fb_parse_variant(const char *text, fb_variant *variant);
FB_CHECKED bool fb_parse_objective(const char *text, fb_objective *objective);
/* VARIANT/OBJECTIVE */
FB_CHECKED bool fb_parse_measure(const char *text, fb_measure *measure);
FB_CHECKED bool fb_check_measure(fb_measure measure);
bool fb_same_objective(fb_objective a, fb_objective b);
bool fb_same_measure(fb_measure a, fb_measure b);

static inline bool fb_has_formula(fb_objective objective)
{
    return fb_objectives[objective.kind]->worst_off == NULL;
}

/* NULL unless it is a user's own. */
static inline const fb_objective_formula *fb_own_formula(fb_objective objective)
{
    return objective.kind == FB_OBJECTIVE_OWN ? fb_formula_of(objective) : NULL;
}

bool fb_is_maximised(fb_objective objective, const fb_model_spec *model);

/* Refuses an objective about costs where agents have utilities, and the reverse. */
FB_CHECKED bool fb_check_suits(fb_objective objective, const fb_model_spec *model);

/* The objective about the agent who is worst off. */
static inline fb_objective fb_worst_off_objective(const fb_model_spec *model)
{
    return (fb_objective){model->is_obnoxious ? FB_OBJECTIVE_MIN : FB_OBJECTIVE_MAX, 0};
}

typedef struct {
    char text[sizeof(fb_objective_name) + 8];
} fb_objective_words;

/* "social cost", "min utility", "envy" */
fb_objective_words fb_objective_in_words(fb_objective objective, const fb_model_spec *model);

/* How many of the largest costs the objective adds up; all of them, if it has a formula. */
static inline size_t fb_worst_off_count(fb_objective objective, size_t agents)
{
    return fb_has_formula(objective)
               ? agents
               : fb_objectives[objective.kind]->worst_off(objective.amount, agents);
}

/* Refuses an amount that the objective's name would not give back exactly. */
FB_CHECKED bool fb_parse_objective_exactly(const char *text, fb_objective *objective);

/* The same, for one that `prove` takes. */
FB_CHECKED bool fb_parse_exact_objective(const char *text, fb_objective *objective);

/* Of such an objective. It allows nothing for rounding. */
size_t fb_exact_worst_off_count(fb_objective objective, size_t agents);
