/* A rule with its parameters and its number of facilities filled in: what is run, and what is
 * proved. All of it lives in an arena. */
#pragma once

#include "support/rational.h"

#include <facbench/mechanism.h>
#include <stdint.h>

enum { FB_MOST_RULE_TERMS = 8, FB_MOST_RULE_TESTS = 32 /* in all cases together */ };

/* weight * quantile(set, q). A step's weights sum to 1. */
typedef struct {
    fb_set set;
    fb_rational q, weight;
} fb_rule_term;

/* Puts one facility near the sum of its terms. If one of their sets is empty, it goes near the
 * first step's point. */
typedef struct {
    size_t facility; /* from 0 */
    fb_rule_term terms[FB_MOST_RULE_TERMS];
    size_t term_count;
} fb_rule_step;

typedef struct {
    fb_rational chance;
    const fb_rule_step *steps; /* one a facility, in the order of placing */
} fb_rule_draw;

typedef enum { FB_AT_LEAST_ZERO, FB_ABOVE_ZERO_STRICTLY, FB_IS_ZERO, FB_NOT_ZERO } fb_rule_relation;

static inline bool fb_relation_holds(fb_rule_relation relation, int64_t value)
{
    if (relation == FB_IS_ZERO || relation == FB_NOT_ZERO)
        return (value == 0) == (relation == FB_IS_ZERO);
    return value >= (relation == FB_ABOVE_ZERO_STRICTLY);
}

/* About weight . (the three class sizes) + constant. No number is beyond 2^62. */
typedef struct {
    int64_t weight[FB_CLASS_COUNT], constant;
    fb_rule_relation relation;
} fb_rule_test;

typedef struct {
    const fb_rule_test *tests; /* all must hold */
    size_t test_count;
    const fb_rule_draw *draws;
    size_t draw_count;
    bool is_lottery;
} fb_rule_case;

typedef struct {
    size_t facilities;
    const fb_rule_case *cases[2]; /* by the major facility; the first that holds is taken */
    size_t case_count;
    fb_rational parameters[FB_MAX_PARAMETERS];
    bool uses_major;   /* otherwise the two lists are the same */
    bool is_symmetric; /* the second list is the first with F1 and F2 exchanged */
    bool drops_terms;  /* some point has a term of weight 0 */
} fb_compiled_rule;
