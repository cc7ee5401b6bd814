/* Tests and fits, on top of GSL's distribution functions. No result is ever NaN. */
#pragma once

#include "stats/moments.h"

/* Two-sided p-value of the paired t-test, from the differences. */
double fb_paired_p(const fb_estimate *differences);

/* Two-sided p-value of Welch's test that two independent means are equal. */
double fb_welch_p(const fb_estimate *a, const fb_estimate *b);

/* Two-sided p-value that two shares are equal: the normal test with Yates's correction. */
double fb_share_p(double share_a, double count_a, double share_b, double count_b);

/* Holm's correction, in place, over the whole family. */
FB_CHECKED bool fb_holm(double *p_values, size_t count);

/* y = coefficient * x^exponent, by least squares on the logarithms. */
typedef struct {
    double exponent, standard_error, coefficient, r_squared;
} fb_power_law;

/* Needs three or more points, and x that are not all equal. */
fb_power_law fb_fit_power_law(const double *log_x, const double *log_y, size_t count);
