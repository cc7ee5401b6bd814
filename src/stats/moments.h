/* Count, range, mean and variance of values that arrive in blocks, in any order. */
#pragma once

#include "stats/exact_sum.h"

#define FB_SIGNIFICANCE 0.05

/* A zeroed one is empty. */
typedef struct {
    uint64_t count;
    double min, max;
    fb_exact_sum sum, squares;
} fb_moments;

/* With one value nothing is known about the spread: sd is 0 and the interval is unbounded. */
typedef struct {
    uint64_t count;
    double mean, sd;
    double ci_low, ci_high; /* 95%, from Student's t */
} fb_estimate;

/* Values must be within ±1e100. Only the sums inside a block are rounded. */
void fb_moments_add(fb_moments *moments, const double *values, size_t count);
void fb_moments_merge(fb_moments *moments, const fb_moments *other);
void fb_moments_code(fb_codec *codec, fb_moments *moments);

/* The half-width of a 95% interval, in standard errors. */
double fb_t_critical(double degrees_of_freedom);

/* `if_empty` stands in for the mean of no values. */
fb_estimate fb_estimate_of(const fb_moments *moments, double if_empty);
void fb_estimate_code(fb_codec *codec, fb_estimate *estimate);
