#include "stats/moments.h"

#include "kernels/lanes.h"
#include "support/order.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

static void widen(fb_moments *moments, double min, double max, uint64_t count)
{
    moments->min = moments->count == 0 ? min : fb_smaller(moments->min, min);
    moments->max = moments->count == 0 ? max : fb_larger(moments->max, max);
    moments->count += count;
}

/* Adds count * value^2. */
static void add_squares(fb_exact_sum *sum, double count, double value)
{
    double square = value * value;
    fb_sum_add_product(sum, count, square);
    fb_sum_add_product(sum, count, fma(value, value, -square));
}

/* This file is compiled for the portable path only, so every machine sums in one order. */
typedef struct {
    lanes offsets, squares, min, max;
} block_sums;

static inline void add_lanes(block_sums *sums, lanes values, double pivot)
{
    lanes offsets = values - pivot;
    sums->offsets += offsets;
    sums->squares += offsets * offsets;
    sums->min = smaller(sums->min, values);
    sums->max = larger(sums->max, values);
}

void fb_moments_add(fb_moments *moments, const double *values, size_t count)
{
    if (count == 0)
        return;
    /* Offsets from the first value keep a small spread around a large mean accurate. */
    double pivot = values[0];
    block_sums even = {.min = broadcast(pivot), .max = broadcast(pivot)};
    block_sums odd = even; /* so that neither waits for the other */
    size_t i = 0;
    for (; i + 2 * (size_t)FB_LANES <= count; i += 2 * (size_t)FB_LANES) {
        add_lanes(&even, load(values + i), pivot);
        add_lanes(&odd, load(values + i + FB_LANES), pivot);
    }
    double offsets = lane_total(even.offsets + odd.offsets);
    double squares = lane_total(even.squares + odd.squares);
    double min = least_lane(smaller(even.min, odd.min));
    double max = greatest_lane(larger(even.max, odd.max));
    for (; i < count; i++) {
        double offset = values[i] - pivot;
        offsets += offset;
        squares += offset * offset;
        min = fb_smaller(min, values[i]);
        max = fb_larger(max, values[i]);
    }
    widen(moments, min, max, count);
    fb_sum_add_product(&moments->sum, (double)count, pivot);
    fb_sum_add(&moments->sum, offsets);
    add_squares(&moments->squares, (double)count, pivot);
    fb_sum_add_product(&moments->squares, 2 * pivot, offsets);
    fb_sum_add(&moments->squares, squares);
}

void fb_moments_merge(fb_moments *moments, const fb_moments *other)
{
    if (other->count == 0)
        return;
    widen(moments, other->min, other->max, other->count);
    fb_sum_merge(&moments->sum, &other->sum);
    fb_sum_merge(&moments->squares, &other->squares);
}

void fb_moments_code(fb_codec *codec, fb_moments *moments)
{
    fb_code_word(codec, &moments->count);
    fb_code_double(codec, &moments->min);
    fb_code_double(codec, &moments->max);
    fb_sum_code(codec, &moments->sum);
    fb_sum_code(codec, &moments->squares);
    codec->is_damaged = codec->is_damaged || !(fabs(moments->min) + fabs(moments->max) < 1e101);
}

/* The sum of (value - mean)^2, expanded and added up before anything is rounded. */
static double squared_deviations(const fb_moments *moments, double mean)
{
    fb_exact_sum rest = moments->sum;
    double leading = fb_sum_value(&rest);
    fb_sum_add(&rest, -leading);
    fb_exact_sum deviations = moments->squares;
    fb_sum_add_product(&deviations, -2 * mean, leading);
    fb_sum_add_product(&deviations, -2 * mean, fb_sum_value(&rest));
    add_squares(&deviations, (double)moments->count, mean);
    return fmax(fb_sum_value(&deviations), 0);
}

double fb_t_critical(double degrees_of_freedom)
{
    return gsl_cdf_tdist_Qinv(FB_SIGNIFICANCE / 2, degrees_of_freedom);
}

fb_estimate fb_estimate_of(const fb_moments *moments, double if_empty)
{
    double count = (double)moments->count;
    fb_estimate estimate = {moments->count, if_empty, 0, -INFINITY, INFINITY};
    if (moments->count > 0)
        estimate.mean = fmin(fmax(fb_sum_value(&moments->sum) / count, moments->min), moments->max);
    if (moments->count < 2)
        return estimate;
    if (moments->min < moments->max)
        estimate.sd = sqrt(squared_deviations(moments, estimate.mean) / (count - 1));
    double margin = fb_t_critical(count - 1) * estimate.sd / sqrt(count);
    estimate.ci_low = estimate.mean - margin;
    estimate.ci_high = estimate.mean + margin;
    return estimate;
}

void fb_estimate_code(fb_codec *codec, fb_estimate *estimate)
{
    fb_code_word(codec, &estimate->count);
    fb_code_double(codec, &estimate->mean);
    fb_code_double(codec, &estimate->sd);
    fb_code_double(codec, &estimate->ci_low);
    fb_code_double(codec, &estimate->ci_high);
}
