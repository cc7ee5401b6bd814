/* The search for the instance with the largest ratio.
 *
 * Many climbers start from random sketches, most with fewer agents than asked for, where steps are
 * cheap and one agent matters. The better ones go on through rounds that are fewer and longer.
 * Each climber has a stream of its own, so threads change nothing. */
#pragma once

#include "search/anneal.h"
#include "search/exact.h"

typedef struct {
    const fb_rule *rule;
    fb_measure measure;
    size_t agents;
    fb_shape shape;
    uint64_t seed;
    double effort; /* 1 is a few seconds */
    size_t threads;
} fb_worst_request;

typedef struct {
    fb_sketch sketch;
    fb_fraction ratio;
    bool may_be_unbounded;
    uint64_t questions;
} fb_worst_found;

FB_CHECKED bool fb_search_worst(const fb_worst_request *request, fb_worst_found *found);
