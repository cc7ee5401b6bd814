#include "model/space.h"

static double distance(double a, double b)
{
    return fabs(a - b);
}

static void exact_distance(mpq_ptr distance, mpq_srcptr a, mpq_srcptr b)
{
    mpq_sub(distance, a, b);
    mpq_abs(distance, distance);
}

const fb_space_def fb_space_line = {
    .name = "line",
    .summary = "a position is a number",
    .phrase = "on the line",
    .range = {-INFINITY, INFINITY},
    .is_flat = true,
    .distance = distance,
    .exact_distance = exact_distance,
};
