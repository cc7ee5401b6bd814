/* The search for a ratio that no truthful mechanism can beat, and for a short proof of it. */
#pragma once

#include "bounds/climb.h"
#include "bounds/proof_file.h"

typedef struct {
    fb_demands demands;
    fb_set classes;
    size_t agents; /* fixed at this number, or free if 0 */
    uint64_t seed;
    double effort; /* 1 is some seconds */
    size_t threads;
} fb_bound_request;

/* Start from a zeroed one, and free its bound. */
typedef struct {
    fb_summit summit;
    bool was_complete; /* on each set-up; it is not without a SAT solver */
    fb_checked_bound bound;
} fb_lower_bound;

FB_CHECKED bool fb_search_lower_bound(const fb_bound_request *request, fb_lower_bound *found);
