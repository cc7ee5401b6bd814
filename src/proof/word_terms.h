/* What a rule's words mean in a question. */
#pragma once

#include "proof/agent_terms.h"
#include "proof/expression_terms.h"
#include "proof/geometry.h"

typedef struct {
    fb_term_maker maker; /* with fb_word_term */
    fb_geometry *geometry;
    fb_agent_terms *agents;
    fb_term *drawn[FB_MOST_DRAWN];
    fb_class drawn_class[FB_MOST_DRAWN];
    fb_term *placed[2]; /* by facility */
} fb_symbolic_state;

fb_term *fb_word_term(fb_term_maker *maker, const fb_expression *word);
