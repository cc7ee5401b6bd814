/* A rule, cut into branches. In each, the class sizes meet linear limits, and the outcome depends
 * on the agents through a few quantiles alone. Together they cover all sizes. */
#pragma once

#include "proof/follow_symbolically.h"

enum { FB_MOST_CHOICES = 8 };

typedef struct {
    fb_size_region region;
    fb_quantile_of quantiles[FB_MOST_QUANTILES];
    size_t quantile_count;
    size_t most_layouts; /* with a chance above 0 on one instance; 0 if the rule can only fail */
    bool may_fail;
} fb_branch;

typedef struct {
    fb_branch *items;
    size_t count;
} fb_branches;

/* Of a rule that treats F1 and F2 alike, only the branches in which F1 is major are listed. With
 * `agents` above 0, only those that this many agents can reach. Fails, at its place in the file, on
 * a part that the reduction does not cover. */
FB_CHECKED bool fb_list_branches(fb_arena *arena, const fb_compiled_rule *rule, fb_model_spec model,
                                 fb_set classes, size_t agents, fb_branches *branches);

/* `marks` are the places of the branch's quantiles. */
FB_CHECKED bool fb_follow_branch(const fb_compiled_rule *rule, const fb_branch *branch,
                                 fb_term *const *marks, fb_geometry *geometry,
                                 fb_symbolic_outcome *outcome);
