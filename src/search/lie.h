/* Whether the lies in a sketch pay, and the least sketch in which they still do. */
#pragma once

#include "model/lie_kind.h"
#include "search/probe.h"
#include "search/score.h"

typedef struct {
    const fb_hosted *mechanism;
    fb_variant variant;
    fb_lie_kind kind;
    size_t coalition; /* the most who lie together */
    size_t agents;    /* fixed at this number, or free if 0 */
    fb_search_space shape;
    uint64_t seed;
    double effort; /* 1 is a few seconds */
    size_t threads;
} fb_audit_request;

/* True costs, in ticks, under the outcome for this view: of every group, or if reported, of the
 * liars. */
FB_CHECKED bool fb_true_costs(fb_probe *probe, const fb_sketch *sketch, fb_variant variant,
                              fb_view view, fb_mean_cost costs[FB_SKETCH_GROUPS]);

/* Whether someone lies, and every liar gains beyond doubt. `honest` is from fb_true_costs. */
FB_CHECKED bool fb_lies_pay(fb_probe *probe, const fb_sketch *sketch, fb_variant variant,
                            const fb_mean_cost *honest, bool *pay);

/* Smaller is simpler: liars first, then agents, sites, false claims, the scale and the positions.
 */
double fb_lie_complexity(const fb_sketch *sketch);

/* Takes any single step that makes the sketch simpler and keeps the lies paying, until none does.
 */
FB_CHECKED bool fb_shrink_lie(fb_probe *probe, const fb_audit_request *request, fb_sketch *sketch);
