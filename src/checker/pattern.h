/* The reduction's questions: a branch, an order of its quantiles, and a few groups of agents. */
#pragma once

#include "cases.h"

/* Marks are the places of the quantiles, from the left. Slot 2m is the closed interval before mark
 * m, and slot 2m + 1 is the mark. */
typedef struct {
    unsigned approves;
    size_t slot;
    form amount;
} group;

typedef struct {
    branch *branch;
    size_t most_entries; /* of the rule's lotteries there */
    size_t mark_of[MOST_QUANTILES], mark_count;
    group *groups;
    size_t group_count;
    unsigned liar;
} pattern;

/* Whether quantile a is left of b, or with it, in every instance. */
bool always_precedes(quantile a, quantile b);

/* The total amount of the set's groups in the slots before `end`. */
form members_of(const pattern *self, unsigned set, size_t end);

/* A limit on the class sizes, in the groups' amounts. */
form limit_on_groups(const pattern *self, const inequality *limit);

/* Each takes a pattern. Only the last needs its groups, and only the last two its order. */
void pose_branch_failure(const void *about);
void pose_branch_lie(const void *about);
void pose_worst_cost(const void *about);
void pose_sum_of_costs(const void *about);
