/* The patterns that every instance of a branch reduces to: an order of its quantiles, and a few
 * groups of agents between them. docs/method/proofs.md says why these suffice. */
#pragma once

#include "proof/branches.h"

/* Marks are the places of the quantiles, from the left; several quantiles may share one. Interval
 * 2m is the closed interval before mark m, and interval 2m + 1 the mark itself. A cell is a class
 * in an interval.
 */
enum {
    FB_MOST_INTERVALS = 2 * FB_MOST_QUANTILES + 1,
    FB_MOST_CELLS = FB_CLASS_COUNT * FB_MOST_INTERVALS
};

static inline size_t fb_cell_of(size_t interval, size_t approves)
{
    return interval * FB_CLASS_COUNT + approves;
}

typedef struct {
    const fb_branch *branch; /* NULL where every agent is written out; see the last fields */
    size_t mark_count;
    size_t mark_of[FB_MOST_QUANTILES];
    mpq_srcptr amounts; /* by cell: shares or head counts; NULL where they are unknowns */
    size_t size[FB_CLASS_COUNT];
    size_t counted; /* of the largest costs */
} fb_pattern;

/* A zeroed one is empty. */
typedef struct {
    fb_pool pool;
    fb_pattern *items;
    size_t count;
} fb_patterns;

FB_CHECKED bool fb_add_pattern(fb_patterns *patterns, fb_pattern pattern);

/* Moves its amounts, if it has any, to this pool. */
FB_CHECKED bool fb_copy_amounts(fb_pool *pool, fb_pattern *pattern);

/* Every order of every branch's quantiles, without amounts. */
FB_CHECKED bool fb_list_orders(const fb_branches *branches, bool may_share_marks,
                               fb_patterns *orders);

/* The vertices of the shares that any number of agents can have. */
FB_CHECKED bool fb_list_shares(const fb_branches *branches, fb_patterns *patterns);

/* The vertices of the head counts that this many agents can have. */
FB_CHECKED bool fb_list_fixed_counts(const fb_branches *branches, size_t agents, size_t threads,
                                     fb_patterns *patterns);

/* Each way to split the agents into classes, with each number of counted costs from `fewest` to
 * `most`. */
FB_CHECKED bool fb_list_sizes(size_t agents, fb_set classes, size_t fewest, size_t most,
                              fb_patterns *patterns);
