#include "sampling/stream.h"
#include "stats/inference.h"

#include <criterion/criterion.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

Test(exact_sum, nothing_is_lost_and_order_does_not_matter)
{
    const double terms[] = {1e300, 0.1, -1e300, 5e-324, -3, 3, 1e-200, -1e-200, -5e-324};
    for (size_t start = 0; start < FB_COUNT_OF(terms); start++) {
        fb_exact_sum halves[2] = {{{0}}};
        for (size_t i = 0; i < FB_COUNT_OF(terms); i++)
            fb_sum_add(&halves[i % 2], terms[(start + i) % FB_COUNT_OF(terms)]);
        fb_sum_merge(&halves[0], &halves[1]);
        cr_assert_eq(fb_sum_value(&halves[0]), 0.1);
        fb_sum_add(&halves[0], -0.35);
        cr_assert_eq(fb_sum_value(&halves[0]), 0.1 - 0.35);
    }
}

Test(moments, a_tiny_spread_around_a_large_mean_survives)
{
    enum { COUNT = 10000, BLOCK = 100 };
    static double values[COUNT];
    fb_stream stream = fb_stream_at(1, 0);
    for (size_t i = 0; i < COUNT; i++)
        values[i] = 10.9 + 1e-9 * fb_stream_unit(&stream);
    fb_moments forwards = {0};
    fb_moments backwards = {0};
    for (size_t i = 0; i < COUNT; i += BLOCK) {
        fb_moments part = {0};
        fb_moments_add(&forwards, values + i, BLOCK);
        fb_moments_add(&part, values + COUNT - BLOCK - i, BLOCK);
        fb_moments_merge(&backwards, &part);
    }
    fb_estimate found = fb_estimate_of(&forwards, 0);
    cr_assert_float_eq(found.mean, gsl_stats_mean(values, 1, COUNT), 1e-14);
    cr_assert_float_eq(found.sd / gsl_stats_sd(values, 1, COUNT), 1, 1e-8);
    cr_assert(found.mean == fb_estimate_of(&backwards, 0).mean &&
              found.sd == fb_estimate_of(&backwards, 0).sd);
}

Test(inference, holm_steps_down_and_stays_monotone)
{
    double p[] = {0.04, 0.01, 0.03, 0.9};
    const double wanted[] = {0.09, 0.04, 0.09, 0.9};
    cr_assert(fb_holm(p, 4));
    for (size_t i = 0; i < 4; i++)
        cr_assert_float_eq(p[i], wanted[i], 1e-15);
}

Test(inference, degenerate_series_give_numbers)
{
    fb_estimate constant = {100, 1, 0, 1, 1};
    fb_estimate shifted = {100, 2, 0, 2, 2};
    fb_estimate single = {1, 5, 0, -INFINITY, INFINITY};
    cr_assert_eq(fb_welch_p(&constant, &constant), 1);
    cr_assert_eq(fb_welch_p(&constant, &shifted), 0);
    cr_assert_eq(fb_welch_p(&constant, &single), 1);
    cr_assert_eq(fb_paired_p(&single), 1);
    cr_assert_float_eq(fb_t_critical(1e15), 1.959963985, 1e-8);
}
