#include "render/findings.h"

#include "analysis/judge.h"
#include "render/wording.h"

#include <inttypes.h>

enum { MOST_SHOWN = 20 };

static void write_finding(fb_text *out, fb_vantage vantage, const fb_excess *excess)
{
    fb_series series = excess->series;
    fb_text line = {0};
    fb_text_format(&line, "%s: %s has %s ratio %.10g, above %.10g, in ",
                   excess->is_expectation                             ? "Expectation failed"
                   : fb_is_published(series.mechanism, excess->limit) ? "Published bound exceeded"
                                                                      : "Claimed bound exceeded",
                   series.mechanism->label, fb_statistic_names[excess->statistic], excess->figure,
                   excess->limit);
    fb_write_point_name(&line, series.point, 0);
    fb_text_format(&line, " (%s). Its worst instance is index %" PRIu64 " of point %zu:",
                   fb_name_of_measure(series.measure, &series.point->population.model).text,
                   series.summary->worst.index, series.point->number);
    fb_write_wrapped(out, &line);
    fb_text_add(out, "  ");
    fb_write_look_command(out, vantage, series);
    fb_text_add_char(out, '\n');
}

size_t fb_write_findings(fb_text *out, const fb_results *results, fb_vantage vantage)
{
    fb_excess shown[MOST_SHOWN];
    size_t count = fb_find_excesses(results, shown, MOST_SHOWN);
    for (size_t i = 0; i < count && i < MOST_SHOWN; i++)
        write_finding(out, vantage, &shown[i]);
    if (count > MOST_SHOWN)
        fb_text_format(out, "... and %zu more findings.\n", count - MOST_SHOWN);
    return count;
}

void fb_write_verdict(fb_text *out, const fb_results *results, size_t mechanism)
{
    const char *label = results->experiment->mechanisms[mechanism].label;
    const char *baseline = results->experiment->mechanisms[results->experiment->baseline].label;
    fb_standing counts = fb_standing_of(results, mechanism);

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
