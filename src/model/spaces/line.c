#include "model/space.h"

static double distance(const fb_graph *graph, fb_position a, fb_position b)
{
    (void)graph;
    return fabs(a.x - b.x);
}

static bool exact_distance(const fb_graph *graph, mpq_ptr distance, mpq_srcptr a, mpq_srcptr b)
{
    (void)graph;
    mpq_sub(distance, a, b);
    mpq_abs(distance, distance);
    return true;
}

const fb_space_def fb_space_line = {
    .name = "line",
    .summary = "a position is a number",
    .phrase = "on the line",
    .example = "1.5",
    .dimensions = 1,
    .coordinates = {{"position", {-INFINITY, INFINITY}}},
    .is_ordered = true,
    .is_flat = true,
    .distance = distance,
    .exact_distance = exact_distance,
    .moved = fb_moved_along,
};
