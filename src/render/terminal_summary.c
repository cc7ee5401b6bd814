#include "render/findings.h"
#include "render/overview.h"
#include "render/table.h"
#include "render/wording.h"

#include <stdio.h>

enum { MOST_POINTS_SHOWN = 30 };

static void add_row(fb_table *table, const fb_results *results, fb_series first, size_t measures)
{
    fb_text cell = {0};
    if (first.point->scenario->axis_count > 0) {
        if (first.mechanism_index == 0)
            fb_write_point_values(&cell, first.point);
        fb_table_add_text(table, &cell);
    }
    fb_table_add(table, first.mechanism->label);
    for (size_t i = 0; i < measures; i++) {
        const fb_summary *summary =
            fb_series_of(results, first.point_index, first.mechanism_index, first.measure_index + i)
                .summary;
        fb_text_format(&cell, "%s (%s)", fb_rounded_digits(summary->finite.mean, 3).text,
                       fb_rounded_digits(summary->max, 2).text);
        fb_table_add_text(table, &cell);
    }
}

static void write_table(fb_text *out, const fb_results *results, const fb_scenario *scenario,
                        size_t first_measure, size_t measures)
{
    const fb_experiment *experiment = results->experiment;
    bool is_swept = scenario->axis_count > 0;
    char kinds[FB_MEASURES_PER_TABLE + 3];
    snprintf(kinds, sizeof kinds, "%s%.*s", is_swept ? "tt" : "t", (int)measures, "nnnn");
    fb_text header = {0};
    if (is_swept)
        fb_text_add(&header, "swept,");
    fb_text_add(&header, "mechanism");
    for (size_t i = 0; i < measures; i++)
        fb_text_format(&header, ",%s variant",
                       fb_variant_name(fb_measure_at(experiment, first_measure + i).variant));
    fb_table table = fb_table_start(kinds, fb_text_string(&header));
    for (size_t i = 0; i < 1U + is_swept; i++)
        fb_table_add(&table, "");
    for (size_t i = 0; i < measures; i++) { /* the header's second line */
        fb_text cell = {0};
        fb_measure measure = fb_measure_at(experiment, first_measure + i);
        fb_text_add(&cell, fb_objective_in_words(measure.objective, &experiment->model).text);
        fb_table_add_text(&table, &cell);
    }
    size_t shown =
        scenario->point_count < MOST_POINTS_SHOWN ? scenario->point_count : MOST_POINTS_SHOWN;
    for (size_t i = 0; i < shown; i++) {
        size_t point = scenario->first_point + i;
        for (size_t mechanism = 0; mechanism < experiment->mechanism_count; mechanism++)
            add_row(&table, results, fb_series_of(results, point, mechanism, first_measure),
                    measures);
    }
    out->failed = out->failed || header.failed;
    fb_table_finish(&table, FB_TABLE_TEXT, out);
    fb_text_free(&header);
    if (shown < scenario->point_count)
        fb_text_format(out, "(the first %zu of %zu points; summary.csv has all)\n", shown,
                       scenario->point_count);
    fb_text_add_char(out, '\n');
}

static void write_heading(fb_text *out, const fb_experiment *experiment,
                          const fb_scenario *scenario)
{
    fb_text line = {0};
    fb_text_format(&line, "%s: mean (and largest) ratio of %s instance%s", scenario->name,
                   fb_grouped_digits(experiment->samples).text,
                   experiment->samples == 1 ? "" : "s");
    for (size_t i = 0; i < scenario->axis_count; i++) {
        fb_text_add(&line, i == 0 ? "; swept: " : ", ");
        fb_write_key_in_words(&line, scenario->axes[i].key);
    }
    fb_write_wrapped(out, &line);
}

void fb_write_terminal_summary(fb_text *out, const fb_results *results)
{
    const fb_experiment *experiment = results->experiment;
    size_t measures = fb_measure_count(experiment);
    fb_write_unusual_model(out, "The model has ", experiment->model, ".\n");
    for (size_t i = 0; i < experiment->scenario_count; i++) {
        write_heading(out, experiment, &experiment->scenarios[i]);
        for (size_t first = 0; first < measures; first += FB_MEASURES_PER_TABLE)
            write_table(out, results, &experiment->scenarios[i], first,
                        measures - first < FB_MEASURES_PER_TABLE ? measures - first
                                                                 : FB_MEASURES_PER_TABLE);
    }
    for (size_t mechanism = 0; mechanism < experiment->mechanism_count; mechanism++) {
        if (mechanism == experiment->baseline)
            continue;
        fb_text line = {0};
        fb_write_verdict(&line, results, mechanism);
        fb_write_wrapped(out, &line);
    }
}
