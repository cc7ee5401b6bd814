/* Every profile of a set-up, and the outcomes that a truthful mechanism may still choose in each.
 *
 * A profile's number has one digit for each group: the point where it stands. Outcomes are bits. */
#pragma once

#include "bounds/setup.h"

enum {
    FB_GRID_OUTCOMES = FB_SETUP_SITES * FB_SETUP_SITES,
    FB_CHUNK_BITS = 6,
    FB_MOST_CHUNKS = (FB_GRID_OUTCOMES + FB_CHUNK_BITS - 1) / FB_CHUNK_BITS
};

/* Ratios are whole numbers of thousandths, rounded down. */
enum { FB_RATIO_UNIT = 1000, FB_HIGHEST_RATIO = 1000 * FB_RATIO_UNIT };

typedef uint32_t fb_outcomes;

/* A zeroed one is ready to be laid out, and keeps its memory from one set-up to the next. */
typedef struct {
    fb_setup setup;
    size_t point_count, outcome_count, chunk_count, profile_count;
    int64_t points[FB_SETUP_POINTS];
    size_t strides[FB_SETUP_GROUPS];
    double costs[FB_CLASS_COUNT][FB_SETUP_POINTS][FB_GRID_OUTCOMES];
    fb_outcomes *partners; /* by class, two points, and a chunk of the outcomes at the first */
    int32_t *ratios;       /* by profile and outcome */
    fb_outcomes *left;     /* by profile; 0 for one that takes no part */
    uint32_t *queue;
    bool *is_queued;
    size_t capacities[5];
    double work; /* done so far, in steps of about the same length */
} fb_grid;

FB_CHECKED bool fb_grid_lay_out(fb_grid *grid, const fb_bound_request *request,
                                const fb_setup *setup);
void fb_grid_free(fb_grid *grid);

static inline size_t fb_point_in(const fb_grid *grid, size_t profile, size_t group)
{
    return (uint32_t)profile / (uint32_t)grid->strides[group] % (uint32_t)grid->point_count;
}

/* Whether the striking empties a profile, among those listed, or among all for NULL. */
bool fb_grid_proves(fb_grid *grid, int32_t ratio, const uint32_t *profiles, size_t count);

/* The highest ratio that all profiles prove, or 0 if that is below `least`. */
int32_t fb_grid_ratio(fb_grid *grid, int32_t least);
