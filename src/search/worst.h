/* The search for the instance with the largest ratio.
 *
 * Many climbers start from random sketches, most with fewer agents than asked for, where steps are
 * cheap and one agent matters. The better ones go on through rounds that are fewer and longer.
 * A second, smaller field of climbers tries what those seldom meet: many sites, and equal classes
 * among the full number of agents. Each climber has a stream of its own, so threads change nothing.
 */
#pragma once

#include "search/anneal.h"
#include "search/exact.h"

typedef struct {
    const fb_hosted *mechanism;
    fb_measure measure;
    size_t agents;
    fb_search_space shape;
    uint64_t seed;
    double effort; /* 1 is a few seconds */
    size_t threads;
} fb_worst_request;

typedef struct {
    fb_sketch witness;      /* placed */
    fb_checked_ratio ratio; /* its value is that of the search if fractions cannot hold it */
    bool may_be_unbounded;
    fb_coverage coverage;
} fb_worst_found;

/* Refuses by name what the mechanism, the solvers or the search cannot do. */
FB_CHECKED bool fb_check_worst(const fb_worst_request *request);

/* The claimed ratio for the instances that it searches, or 0. */
double fb_bound_for(const fb_worst_request *request);

FB_CHECKED bool fb_search_worst(fb_arena *arena, const fb_worst_request *request,
                                fb_worst_found *found);
