#include "model/space.h"

static double distance(const fb_graph *graph, fb_position a, fb_position b)
{
    (void)graph;
    double low = fb_smaller(a.x, b.x);
    double high = fb_larger(a.x, b.x);
    return fb_smaller(high - low, 1 - high + low);
}

static bool exact_distance(const fb_graph *graph, mpq_ptr distance, mpq_srcptr a, mpq_srcptr b)
{
    (void)graph;
    mpq_sub(distance, a, b);
    mpz_fdiv_r(mpq_numref(distance), mpq_numref(distance), mpq_denref(distance));
    mpq_canonicalize(distance);
    if (mpq_cmp_ui(distance, 1, 2) > 0)
        mpz_sub(mpq_numref(distance), mpq_denref(distance), mpq_numref(distance));
    return true;
}

const fb_space_def fb_space_circle = {
    .name = "circle",
    .summary = "a position is a number from 0 below 1, and a distance the shorter arc",
    .phrase = "on a circle",
    .example = "0.25",
    .dimensions = 1,
    .coordinates = {{"position", {0, 1}, true}},
    .extent = 1,
    .distance = distance,
    .exact_distance = exact_distance,
    .moved = fb_moved_along,
};
