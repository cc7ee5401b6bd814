/* Cuts all class sizes into convex regions, in each of which every test on sizes that a rule can
 * reach goes one way, and each set that it can need is always or never empty. */
#pragma once

#include "rules/compiled_rule.h"
#include "rules/cone.h"

enum { FB_MOST_LIMITS = 2 * FB_MOST_SIZE_TESTS + FB_EVERYONE + 2 };

/* weight . sizes + constant >= 0 */
typedef struct {
    int64_t weight[FB_CLASS_COUNT], constant;
    bool is_strict; /* only with weights */
} fb_size_limit;

typedef struct {
    size_t case_number; /* of the first that can hold, from 1; 0 where none can */
    fb_facility major;
    fb_set classes;                    /* that can have agents */
    uint32_t decided, passed;          /* a bit for each test on sizes, by its number */
    unsigned settled_sets, empty_sets; /* a bit, 1 << set, for each */
    unsigned first_sets;               /* the same, for those that a first step surely needs */
    fb_size_limit limits[FB_MOST_LIMITS];
    size_t limit_count;
} fb_size_region;

enum { FB_MOST_REGION_STEPS = 30000 }; /* under a second */

typedef struct {
    const fb_compiled_rule *rule;
    bool (*visit)(void *context, const fb_size_region *region);
    void *context;
    size_t steps_left;    /* when they run out, the rule is refused */
    bool has_weights;     /* so sizes need not be whole */
    bool wants_only_gaps; /* the regions where no case holds */
} fb_region_walk;

/* Whether the rule treats F1 and F2 alike, so that only regions with F1 major are visited. */
bool fb_needs_one_major(const fb_compiled_rule *rule, fb_set classes);

/* Visits every region that holds sizes, and perhaps some that hold only fractional ones. */
FB_CHECKED bool fb_visit_regions(fb_region_walk *walk, fb_set classes);

/* The region as a cone over the three sizes and the number 1. */
FB_CHECKED bool fb_cone_of_region(const fb_size_region *region, fb_pool *pool, fb_cone *cone);

bool fb_region_has_sizes(const fb_size_region *region, const size_t size[FB_CLASS_COUNT]);

/* Steps through the ways to split a number of agents into classes, from {0, 0, n}. */
bool fb_next_sizes(size_t size[FB_CLASS_COUNT]);
