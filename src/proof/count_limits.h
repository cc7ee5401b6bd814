/* What a branch asks of head counts that are unknowns. */
#pragma once

#include "proof/formula.h"
#include "proof/patterns.h"

/* Agents of one class in one interval. */
typedef struct {
    fb_class approves;
    size_t interval;
    fb_term *count;
} fb_counted_group;

/* The class sizes meet the limits of the branch. They add up to `agents`, unless that is 0. */
void fb_require_branch_counts(fb_formula *formula, const fb_branch *branch,
                              const fb_counted_group *groups, size_t count, size_t agents);

/* The same, and each quantile's agent is on its mark. */
void fb_require_pattern_counts(fb_formula *formula, const fb_pattern *pattern,
                               const fb_counted_group *groups, size_t count, size_t agents);
