/* The search for a profitable lie.
 *
 * On each of many random sketches, every agent in turn tries every report at which an outcome is
 * likely to change. Coalitions try one such report together, and random ones apart. */
#pragma once

#include "search/lie.h"

enum { FB_LARGEST_COALITION = 8 };

typedef struct {
    bool is_found;
    fb_sketch sketch;                                         /* shrunk */
    double honest[FB_SKETCH_GROUPS], lying[FB_SKETCH_GROUPS]; /* the liars' true costs */
    uint64_t instances, questions;
    size_t most_agents, most_sites;
} fb_audit_result;

FB_CHECKED bool fb_audit(const fb_audit_request *request, fb_audit_result *result);
