/* The search for a profitable lie.
 *
 * On each of many random sketches, at every scale, every agent in turn tries every report at which
 * an outcome is likely to change. Coalitions try one such report together, and random ones apart.
 */
#pragma once

#include "search/lie.h"

typedef struct {
    bool is_found;
    fb_sketch witness;                                        /* shrunk and placed */
    double honest[FB_SKETCH_GROUPS], lying[FB_SKETCH_GROUPS]; /* the liars' true costs */
    uint64_t instances;
    fb_coverage coverage;
} fb_audit_result;

/* Refuses by name a mechanism that cannot decide the instances. */
FB_CHECKED bool fb_check_audit(const fb_audit_request *request);

FB_CHECKED bool fb_audit(const fb_audit_request *request, fb_audit_result *result);
