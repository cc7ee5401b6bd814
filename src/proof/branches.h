/* A rule, cut into branches. In each, the class sizes meet linear limits, and every facility goes
 * near a fixed weighted mean of a few quantiles. Together they cover all sizes. */
#pragma once

#include "rules/regions.h"
#include "support/fractions.h"

enum { FB_MOST_QUANTILES = 4, FB_MOST_DRAWS = 8 };

typedef struct {
    fb_set set; /* never empty */
    fb_rational q;
} fb_quantile_of;

typedef struct {
    fb_rational chance;
    size_t facility[2]; /* in the order of placing */
    const fb_rule_step *steps[2];
    size_t quantile[2][FB_MOST_RULE_TERMS]; /* that each term of a step stands for */
} fb_branch_draw;

typedef struct {
    fb_size_region region;
    fb_quantile_of quantiles[FB_MOST_QUANTILES];
    size_t quantile_count;
    fb_branch_draw draws[FB_MOST_DRAWS];
    size_t draw_count;
} fb_branch;

typedef struct {
    fb_branch *items;
    size_t count;
} fb_branches;

/* Of a rule that treats F1 and F2 alike, only the branches in which F1 is major are listed. With
 * `agents` above 0, only those that this many agents can reach. */
FB_CHECKED bool fb_list_branches(fb_arena *arena, const fb_compiled_rule *rule, fb_set classes,
                                 size_t agents, fb_branches *branches);

/* Whether quantile a is left of quantile b, or with it, in every instance. */
bool fb_always_precedes(fb_quantile_of a, fb_quantile_of b);
