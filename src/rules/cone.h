/* The edges of a cone of vectors >= 0, by the double description method in exact fractions. Scaled
 * to a sum of 1 they are the vertices of a polytope. */
#pragma once

#include "support/fractions.h"

enum { FB_MOST_CONE_SIDES = 128 }; /* dimensions and inequalities together */

typedef struct {
    mpq_ptr values;
    uint64_t slack[2]; /* a bit for each side that it does not touch */
} fb_ray;

typedef struct {
    fb_pool *pool;
    size_t dimension, sides;
    fb_ray *rays;
    size_t ray_count;
} fb_cone;

/* All vectors >= 0 that are 0 outside the bit set `used`. */
FB_CHECKED bool fb_cone_start(fb_cone *cone, fb_pool *pool, size_t dimension, uint64_t used);

/* Keeps the part where row . x >= 0, or = 0. */
FB_CHECKED bool fb_cone_cut(fb_cone *cone, mpq_srcptr row, bool is_equation);
