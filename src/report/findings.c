#include "report/findings.h"

#include "report/wording.h"
#include "stats/inference.h"

#include <inttypes.h>

enum { MOST_SHOWN = 20 };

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
           covers(expectation->rule, series.rule_index) &&
           covers(expectation->variant, series.measure_index / experiment->objective_count) &&
           covers(expectation->objective, series.measure_index % experiment->objective_count) &&
           !fb_at_least(expectation->limit, figure_of(series.summary, expectation->statistic));
}

static void write_finding(fb_text *out, const char *directory, fb_series series, const char *kind,
                          fb_statistic statistic, double limit)
{
    fb_text line = {0};
    fb_text_format(&line, "%s: %s has %s ratio %.10g, above %.10g, in ", kind, series.rule->label,
                   fb_statistic_names[statistic], figure_of(series.summary, statistic), limit);
    fb_write_point_name(&line, series.point, 0);
    fb_text_format(&line, " (%s). Its worst instance is index %" PRIu64 " of point %zu:",
                   fb_name_of_measure(series.measure).text, series.summary->worst.index,
                   series.point->number);
    fb_write_wrapped(out, &line);
    fb_text_add(out, "  ");
    fb_write_look_command(out, directory, series);
    fb_text_add_char(out, '\n');
}

size_t fb_write_findings(fb_text *out, const fb_results *results, const char *directory)
{
    const fb_experiment *experiment = results->experiment;
    size_t count = 0;
    for (size_t i = 0; i < fb_series_count(results); i++) {
        fb_series series = fb_series_at(results, i);
        if (fb_exceeds_bound(series.summary->max, series.summary->bound) && count++ < MOST_SHOWN)
            write_finding(out, directory, series, "Published bound exceeded", FB_MAX,
                          series.summary->bound);
        for (size_t k = 0; k < experiment->expectation_count; k++) {
            const fb_expectation *expectation = &experiment->expectations[k];
            if (fails(experiment, expectation, series) && count++ < MOST_SHOWN)
                write_finding(out, directory, series, "Expectation failed", expectation->statistic,
                              expectation->limit);
        }
    }
    if (count > MOST_SHOWN)
        fb_text_format(out, "... and %zu more findings.\n", count - MOST_SHOWN);
    return count;
}

typedef struct {
    size_t series, better, worse, identical;
    uint64_t infinite, infinite_in_baseline;
} pair_counts;

static pair_counts count_pairs(const fb_results *results, size_t rule)
{
    const fb_experiment *experiment = results->experiment;
    size_t measures = fb_measure_count(experiment);
    pair_counts counts = {.series = experiment->point_count * measures};
    for (size_t i = 0; i < counts.series; i++) {
        const fb_summary *summary = fb_series_of(results, i / measures, rule, i % measures).summary;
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

void fb_write_verdict(fb_text *out, const fb_results *results, size_t rule)
{
    const char *label = results->experiment->rules[rule].label;
    const char *baseline = results->experiment->rules[results->experiment->baseline].label;
    pair_counts counts = count_pairs(results, rule);

    if (counts.identical == counts.series) {
        fb_text_format(out, "%s ties with %s on every instance.", label, baseline);
        return;
    }
    const char *word = counts.better > 0 ? "better" : "worse";
    size_t count = counts.better > 0 ? counts.better : counts.worse;
    if (count == 0)
        fb_text_format(out, "On average, %s shows no significant difference from %s.", label,
                       baseline);
    else if (count == counts.series)
        fb_text_format(out, "On average, %s is significantly %s than %s in every series.", label,
                       word, baseline);
    else
        fb_text_format(
            out, "On average, %s is significantly %s than %s in %zu of %zu series, and %s in %zu.",
            label, word, baseline, count, counts.series, counts.better > 0 ? "worse" : "better",
            counts.better + counts.worse - count);
    if (counts.infinite + counts.infinite_in_baseline > 0)
        fb_text_format(
            out, " It has %s infinite ratios and the baseline %s; more of them count as worse.",
            fb_grouped_digits(counts.infinite).text,
            fb_grouped_digits(counts.infinite_in_baseline).text);
}
