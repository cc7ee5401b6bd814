/* Where agents and sites lie. Each space is one file in spaces/ and one name in meson.build. */
#pragma once

#include "model/interval.h"

#include <facbench/model.h>
#include <gmp.h>

typedef struct fb_graph fb_graph;

typedef struct {
    const char *name;
    fb_interval range;
    bool wraps; /* the two ends of its range are one point */
} fb_coordinate;

/* `graph` is NULL in all spaces but that. */
typedef struct {
    const char *name, *summary;
    const char *phrase;  /* "on a circle" */
    const char *example; /* of a position */
    size_t dimensions;   /* 1 or 2 */
    fb_coordinate coordinates[2];
    bool is_ordered; /* a rule may sort and add each coordinate */
    bool is_flat;    /* a shift keeps all distances, and a change of scale multiplies them */
    bool only_sites; /* no facility can stand anywhere */
    double extent;   /* the magnitude at which a distance is rounded, unless the space is flat */
    double (*distance)(const fb_graph *graph, fb_position a, fb_position b);
    /* The same for the exact checker, written again. NULL, or false, if fractions cannot hold it.
     */
    bool (*exact_distance)(const fb_graph *graph, mpq_ptr distance, mpq_srcptr a, mpq_srcptr b);
    /* A point this far off, or as near to that as there is one. `turn`, from 0 below 1, chooses the
     * direction. Predictions and searches move by it. */
    fb_position (*moved)(const fb_graph *graph, fb_position from, double distance, double turn);
} fb_space_def;

/* An fb_space_kind is an index into these. */
enum { FB_MAX_SPACES = 8 };
extern const fb_space_def *const fb_spaces[];
extern const size_t fb_space_count;

/* For `moved`, where there are two directions. */
static inline fb_position fb_moved_along(const fb_graph *graph, fb_position from, double distance,
                                         double turn)
{
    (void)graph;
    return (fb_position){from.x + (turn < 0.5 ? -distance : distance), 0};
}
