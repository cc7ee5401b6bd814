/* The stretch of the line that some agents span. An empty one runs from +infinity to -infinity. */
#pragma once

#include "solvers/line.h"

static inline fb_extremes fb_joined(fb_extremes a, fb_extremes b)
{
    return (fb_extremes){fb_smaller(a.left, b.left), fb_larger(a.right, b.right)};
}

/* `otherwise` if it is empty. */
static inline double fb_centre_of(fb_extremes stretch, double otherwise)
{
    return stretch.left > stretch.right ? otherwise : fb_midpoint(stretch.left, stretch.right);
}

/* The distance to its farther end; 0 if it is empty. */
static inline double fb_farthest_in(fb_extremes stretch, double point)
{
    return fb_larger(0, fb_larger(point - stretch.left, stretch.right - point));
}
