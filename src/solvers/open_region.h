/* The pairs of sites that a cutting-plane search has not ruled out: one interval of F2 for each F1.
 * It may take only every so many sites, and counts those from 0. */
#pragma once

#include "solvers/tangent.h"
#include "solvers/workspace.h"

typedef struct {
    const double *sites;
    size_t stride;
    uint32_t site_count;
    bool is_exclusive;
    fb_open_row *rows;
    size_t row_count;
    uint64_t outcomes;
} fb_open_region;

/* Rules out the positions at which the tangent at (f1, f2) is not below `limit`. */
typedef struct {
    double f1, f2;
    fb_tangent tangent;
    double limit;
} fb_cut;

/* Without any pairs yet. It keeps its rows in the instance's workspace. */
fb_open_region fb_region_of(const fb_instance *instance, size_t stride);

static inline double fb_region_site(const fb_open_region *region, size_t site)
{
    return region->sites[site * region->stride];
}

void fb_region_open_all(fb_open_region *region);

/* Opens at least the pairs that the cuts leave, which must leave some position with F1 at `f1`. */
void fb_region_open_within(fb_open_region *region, const fb_cut *cuts, size_t count, double f1);

fb_placement fb_region_middle(const fb_open_region *region);
void fb_region_cut(fb_open_region *region, const fb_cut *cut);

/* Keeps the pairs with F1 further left, or with the same F1 and F2 further left. */
void fb_region_keep_earlier(fb_open_region *region, fb_placement than);
