/* What a question knows of the agents, under one set of reports. */
#pragma once

#include "proof/formula.h"
#include "rules/regions.h"

enum { FB_MOST_QUANTILES = 4, FB_MOST_WRITTEN_AGENTS = 32 };

typedef struct {
    fb_set set; /* never empty */
    fb_share q;
} fb_quantile_of;

typedef struct {
    fb_quantile_of items[FB_MOST_QUANTILES];
    size_t count;
} fb_quantile_list;

typedef struct {
    /* In the reduction: only the region of the class sizes, and some quantiles. */
    const fb_size_region *region;
    fb_quantile_list quantiles;
    fb_term *marks[FB_MOST_QUANTILES];
    bool is_listing; /* any other quantile is added, as an unknown */

    /* Without a region, every agent is written out. The first `in_order` of a class ascend. */
    size_t size[FB_CLASS_COUNT], in_order[FB_CLASS_COUNT];
    fb_term *agents[FB_CLASS_COUNT][FB_MOST_WRITTEN_AGENTS];
    fb_term *sorted[FB_EVERYONE + 1][FB_MOST_WRITTEN_AGENTS]; /* by set, once it is needed */
} fb_agent_terms;

/* Whether quantile a is left of quantile b, or with it, in every instance. */
bool fb_always_precedes(fb_quantile_of a, fb_quantile_of b);

/* In the reduction, for a set that is not empty. NULL if there would be too many. */
fb_term *fb_mark_of(fb_agent_terms *self, fb_formula *formula, fb_set set, fb_share q);

/* Where agents are written out. */
size_t fb_written_size(const fb_agent_terms *self, fb_set set);
fb_term *const *fb_sorted_terms(fb_agent_terms *self, fb_set set);

/* Merges ascending terms into `sorted`, which has room for them. */
void fb_merge_terms(fb_term **sorted, size_t count, fb_term *const *others, size_t other_count);
