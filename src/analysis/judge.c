#include "analysis/judge.h"

#include "stats/inference.h"

static bool covers(size_t wanted, size_t index)
{
    return wanted == FB_EVERY || wanted == index;
}

/* The column `mean` leaves infinite ratios out, but a limit on the mean must not. */
static double figure_of(const fb_summary *summary, fb_statistic statistic)
{
    return statistic == FB_MEAN && summary->infinite > 0 ? INFINITY
                                                         : fb_statistic_of(summary, statistic);
}

static bool fails(const fb_experiment *experiment, const fb_expectation *expectation,
                  fb_series series)
{
    return covers(expectation->scenario,
                  (size_t)(series.point->scenario - experiment->scenarios)) &&
           covers(expectation->mechanism, series.mechanism_index) &&
           covers(expectation->variant, series.measure_index / experiment->objective_count) &&
           covers(expectation->objective, series.measure_index % experiment->objective_count) &&
           !fb_at_least(expectation->limit, figure_of(series.summary, expectation->statistic));
}

size_t fb_find_excesses(const fb_results *results, fb_excess *kept, size_t room)
{
    const fb_experiment *experiment = results->experiment;
    size_t count = 0;
    for (size_t i = 0; i < fb_series_count(results); i++) {
        fb_series series = fb_series_at(results, i);
        const fb_summary *summary = series.summary;
        if (fb_exceeds_bound(summary->max, summary->bound) && count++ < room)
            kept[count - 1] = (fb_excess){series, false, FB_MAX, summary->max, summary->bound};
        for (size_t k = 0; k < experiment->expectation_count; k++) {
            const fb_expectation *expected = &experiment->expectations[k];
            if (fails(experiment, expected, series) && count++ < room)
                kept[count - 1] =
                    (fb_excess){series, true, expected->statistic,
                                figure_of(summary, expected->statistic), expected->limit};
        }
    }
    return count;
}

fb_standing fb_standing_of(const fb_results *results, size_t mechanism)
{
    const fb_experiment *experiment = results->experiment;
    size_t measures = fb_measure_count(experiment);
    fb_standing counts = {.series = experiment->point_count * measures};
    for (size_t i = 0; i < counts.series; i++) {
        const fb_summary *summary =
            fb_series_of(results, i / measures, mechanism, i % measures).summary;
        uint64_t baseline_infinite =
            fb_series_of(results, i / measures, experiment->baseline, i % measures)
                .summary->infinite;
        double excess = summary->infinite != baseline_infinite
                            ? (double)summary->infinite - (double)baseline_infinite
                        : summary->p_value < FB_SIGNIFICANCE ? summary->difference.mean
                                                             : 0;
        counts.better += excess < 0;
        counts.worse += excess > 0;
        counts.identical += summary->wins + summary->losses == 0;
        counts.infinite += summary->infinite;
        counts.infinite_in_baseline += baseline_infinite;
    }
    return counts;
}
