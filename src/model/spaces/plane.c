#include "kernels/kernels.h"
#include "model/space.h"

#define FARTHEST 1e100 /* so that no square overflows */

/* hypot is slow, and needed only where a square would underflow. */
static double distance(const fb_graph *graph, fb_position a, fb_position b)
{
    (void)graph;
    double across = a.x - b.x;
    double up = a.y - b.y;
    double square = across * across + up * up;
    return square > FB_LEAST_SQUARE || (across == 0 && up == 0) ? sqrt(square) : hypot(across, up);
}

static fb_position moved(const fb_graph *graph, fb_position from, double length, double turn)
{
    (void)graph;
    return (fb_position){from.x + length * cos(2 * M_PI * turn),
                         from.y + length * sin(2 * M_PI * turn)};
}

const fb_space_def fb_space_plane = {
    .name = "plane",
    .summary = "a position is [x, y], and distances are Euclidean",
    .phrase = "in the plane",
    .example = "[2, 8]",
    .dimensions = 2,
    .coordinates = {{"x", {-FARTHEST, FARTHEST}}, {"y", {-FARTHEST, FARTHEST}}},
    .is_ordered = true,
    .is_flat = true,
    .distance = distance,
    .moved = moved,
};
