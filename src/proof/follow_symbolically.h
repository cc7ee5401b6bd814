/* A rule at work in a question: all layouts that it can give, each with when and how likely. */
#pragma once

#include "proof/agent_terms.h"
#include "proof/geometry.h"

enum {
    FB_MOST_SYMBOLIC_SITES = 40 /* unless the sites are fixed */,
    FB_MOST_SYMBOLIC_LAYOUTS = 1000
};

/* It lives in the formula. */
typedef struct {
    fb_symbolic_layout *layouts;
    size_t count;
    fb_term *fails;      /* NULL, or where the rule has no outcome */
    fb_location failure; /* of the first part that can fail */
} fb_symbolic_outcome;

/* Fails, at its place in the file, on a part that linear arithmetic cannot express. */
FB_CHECKED bool fb_follow_symbolically(const fb_compiled_rule *rule, fb_geometry *geometry,
                                       fb_agent_terms *agents, fb_symbolic_outcome *outcome);

/* One agent's expected cost. */
fb_term *fb_expected_term(const fb_geometry *geometry, const fb_symbolic_outcome *outcome,
                          fb_class approves, fb_term *position);
