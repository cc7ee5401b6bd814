/* What a rule's words mean on an instance, in doubles. */
#pragma once

#include "expression/evaluate.h"
#include "model/instance.h"
#include "model/layout.h"
#include "rules/compiled_rule.h"

#include <facbench/facbench.h>

typedef struct {
    fb_evaluator evaluator; /* with fb_rule_word_value */
    fb_instance *instance;  /* or its `second`, while the y of a point is worked out */
    bool is_at_y;
    fb_agent_type drawn[FB_MOST_DRAWN];
    fb_layout layout;                 /* of those placed so far */
    fb_spot taken[FB_MAX_FACILITIES]; /* the same, by turn */
    size_t turn_of[FB_MAX_FACILITIES];
} fb_rule_state;

fb_real fb_rule_word_value(fb_evaluator *evaluator, const fb_expression *word);
