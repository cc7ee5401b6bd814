#include "sampling/stream.h"
#include "stats/summary.h"
#include "support/order.h"

#include <criterion/criterion.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { COUNT = 200 * FB_LARGEST_BLOCK };
static double ratios[COUNT];

static void summarise_both_ways(fb_arena *arena, fb_summary *exact, fb_summary *binned)
{
    fb_tally tally = {0};
    for (size_t i = 0; i < COUNT; i += FB_LARGEST_BLOCK)
        cr_assert(fb_tally_add(&tally, ratios + i, FB_LARGEST_BLOCK, true));
    fb_sort(ratios, COUNT);
    cr_assert(fb_summarise(&tally, ratios, arena, exact) &&
              fb_summarise(&tally, NULL, arena, binned));
    fb_tally_clear(&tally);
}

Test(summary, quantiles_are_gsl_s_and_the_histogram_is_within_a_thousandth)
{
    const double tails[] = {1e-6, 0.05, 1, 6};
    for (size_t round = 0; round < FB_COUNT_OF(tails); round++) {
        fb_stream stream = fb_stream_at(5, round);
        for (size_t i = 0; i < COUNT; i++)
            ratios[i] = i % 4 == 0 ? 1 : pow(1 - fb_stream_unit(&stream), -tails[round]);
        fb_arena arena = {0};
        fb_summary exact;
        fb_summary binned;
        summarise_both_ways(&arena, &exact, &binned);
        cr_assert_float_eq(exact.p90 / gsl_stats_quantile_from_sorted_data(ratios, 1, COUNT, 0.9),
                           1, 1e-14);
        for (fb_statistic statistic = FB_P50; statistic <= FB_P99; statistic++)
            cr_assert_float_eq(
                fb_statistic_of(&binned, statistic) / fb_statistic_of(&exact, statistic), 1, 0.001);
        cr_assert(binned.min == 1 && binned.max == ratios[COUNT - 1] &&
                  binned.optimal_share == 0.25);
        cr_assert(exact.step_count > 100 && exact.step_count < 300);
        cr_assert_eq(exact.steps[exact.step_count - 2].ratio, ratios[COUNT - 2]);
        cr_assert(binned.steps[0].share == 0.25 && binned.steps[binned.step_count - 1].share == 1);
        fb_arena_free(&arena);
    }
}

Test(summary, infinite_ratios_show_in_quantiles_but_not_in_the_mean)
{
    for (size_t i = 0; i < COUNT; i++)
        ratios[i] = i % 20 == 0 ? INFINITY : 2;
    fb_arena arena = {0};
    fb_summary both[2];
    summarise_both_ways(&arena, &both[0], &both[1]);
    for (size_t i = 0; i < 2; i++) {
        cr_assert(both[i].finite.mean == 2 && both[i].finite.sd == 0 && both[i].p90 == 2);
        cr_assert(isinf(both[i].p99) && isinf(both[i].max) && both[i].infinite == COUNT / 20);
    }
    fb_arena_free(&arena);
}
