/* A space in one file, for test_extension.py. */
#include "model/space.h"

static double distance(double a, double b)
{
    return fb_smaller(fabs(a - b), 10 - fabs(a - b));
}

static void exact_distance(mpq_ptr distance, mpq_srcptr a, mpq_srcptr b)
{
    mpq_sub(distance, a, b);
    mpq_abs(distance, distance);
    if (mpq_cmp_ui(distance, 5, 1) > 0) {
        mpq_neg(distance, distance);
        mpz_addmul_ui(mpq_numref(distance), mpq_denref(distance), 10);
    }
}

const fb_space_def fb_space_ring = {
    .name = "ring",
    .summary = "a closed road of length 10",
    .phrase = "on a ring",
    .range = {0, 10},
    .distance = distance,
    .exact_distance = exact_distance,
};
