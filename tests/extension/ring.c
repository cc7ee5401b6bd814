/* A space in one file, for test_extension.py. */
#include "model/space.h"

static double distance(const fb_graph *graph, fb_position a, fb_position b)
{
    (void)graph;
    return fb_smaller(fabs(a.x - b.x), 10 - fabs(a.x - b.x));
}

static bool exact_distance(const fb_graph *graph, mpq_ptr distance, mpq_srcptr a, mpq_srcptr b)
{
    (void)graph;
    mpq_sub(distance, a, b);
    mpq_abs(distance, distance);
    if (mpq_cmp_ui(distance, 5, 1) > 0) {
        mpq_neg(distance, distance);
        mpz_addmul_ui(mpq_numref(distance), mpq_denref(distance), 10);
    }
    return true;
}

const fb_space_def fb_space_ring = {
    .name = "ring",
    .summary = "a closed road of length 10",
    .phrase = "on a ring",
    .example = "2.5",
    .dimensions = 1,
    .coordinates = {{"position", {0, 10}, true}},
    .extent = 10,
    .moved = fb_moved_along,
    .distance = distance,
    .exact_distance = exact_distance,
};
