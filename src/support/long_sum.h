/* Sums with twice the digits of a double. */
#pragma once

typedef struct {
    double high, low;
} fb_double_double;

/* Knuth's two-sum: `low` is exactly what rounding took from `high`. */
static inline fb_double_double fb_two_sum(double a, double b)
{
    double high = a + b;
    double from_b = high - a;
    return (fb_double_double){high, (a - (high - from_b)) + (b - from_b)};
}

static inline fb_double_double fb_long_plus(fb_double_double sum, double value)
{
    fb_double_double added = fb_two_sum(sum.high, value);
    return (fb_double_double){added.high, added.low + sum.low};
}
