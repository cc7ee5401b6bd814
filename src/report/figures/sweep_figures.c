/* The ratio against one swept value, and heat maps over two. */
#include "report/figures/figure_data.h"
#include "report/figures/scenario_figures.h"
#include "report/figures/script.h"
#include "report/figures/templates.h"
#include "report/wording.h"
#include "support/names.h"

#include <stdio.h>

enum {
    MOST_AXES_DRAWN = 2,
    MOST_HEAT_MAPS = 12,
    MOST_NUMBERED_COLUMNS = 6,
    MOST_NUMBERED_ROWS = 9,
    MARKS_PER_LINE = 15,
    AXIS_LETTERS = 44,
    UPRIGHT_LETTERS = 32
};

/* In the order of the data file's columns, from the second. */
static const fb_statistic statistics[] = {FB_MEAN, FB_P99, FB_MAX};

static uint64_t bit_of(const fb_scenario_figures *figures, const fb_figure_axis *along)
{
    return UINT64_C(1) << (along->axis - figures->point->scenario->axes);
}

static const char *label_of(const fb_figure_axis *along)
{
    static const char *const keys[] = {"agents.count",          "candidates.count",
                                       "agents.approvals.f1",   "agents.approvals.f2",
                                       "agents.approvals.both", "noise"};
    static const char *const labels[] = {"number of agents",         "number of sites",
                                         "weight of approving F1",   "weight of approving F2",
                                         "weight of approving both", "sd of the noise"};
    size_t index = fb_name_index(along->axis->key, keys, FB_COUNT_OF(keys));
    return index < FB_COUNT_OF(keys) ? labels[index] : along->axis->key;
}

static void add_sweep_panel(const fb_scenario_figures *figures, const fb_figure_axis *along,
                            size_t measure, fb_statistic statistic, fb_figure *figure)
{
    const fb_results *results = figures->results;
    char title[100];
    snprintf(title, sizeof title, "%s: %s",
             fb_name_of_measure(fb_measure_at(results->experiment, measure)).text,
             statistic == FB_MAX ? "maximum" : fb_statistic_names[statistic]);
    fb_panel *panel = fb_figure_add_panel(figure, title, measure);
    for (size_t rank = 0; rank < along->axis->count; rank++)
        for (size_t rule = 0; rule < results->experiment->rule_count; rule++) {
            size_t point = fb_point_along(results, fb_shown_point(figures), along, rank);
            const fb_summary *summary = fb_series_of(results, point, rule, measure).summary;
            fb_panel_include(panel, fb_statistic_of(summary, statistic));
            if (statistic == FB_MEAN && isfinite(summary->finite.ci_high)) {
                fb_panel_include(panel, fmax(summary->finite.ci_low, 1));
                fb_panel_include(panel, summary->finite.ci_high);
            }
        }
}

/* An overview has one statistic of every measure; a single column has all three of one. */
static bool stage_sweep(const fb_scenario_figures *figures, const fb_figure_axis *along,
                        const char *kind, const fb_view_of_measures *view, size_t statistic)
{
    static const char *const subjects[] = {"The mean ratio, with its 95% interval",
                                           "The 99th percentile", "The largest ratio"};
    bool is_stacked = view->count == 1;
    fb_figure figure = {
        .name = fb_figure_name(
            figures, kind, is_stacked ? view->detail : fb_statistic_names[statistics[statistic]],
            ""),
        .data = fb_figure_name(figures, kind, "", ".dat"),
        .template = fb_template_sweep,
        .subject = is_stacked ? "The mean ratio, p99 and the maximum" : subjects[statistic],
        .varied_axes = bit_of(figures, along),
        .is_in_report = view->is_overview,
        .is_stacked = is_stacked};
    double columns[FB_MOST_PANELS];
    for (size_t i = 0; i < (is_stacked ? FB_COUNT_OF(statistics) : view->count); i++) {
        size_t shown = is_stacked ? i : statistic;
        add_sweep_panel(figures, along, view->first + (is_stacked ? 0 : i), statistics[shown],
                        &figure);
        columns[i] = (double)shown + 2;
    }
    fb_script_set_numbers(&figure.settings, "Column", columns, figure.panel_count);
    fb_script_set_text(&figure.settings, "x_label", label_of(along), AXIS_LETTERS);
    fb_write_axis_settings(&figure.settings, 'x', along, 0);
    fb_text_format(&figure.settings, "mark_every = %zu\n", 1 + along->axis->count / MARKS_PER_LINE);
    return fb_figure_stage(figures, &figure);
}

static bool stage_sweeps(const fb_scenario_figures *figures, const fb_figure_axis *along,
                         const char *kind)
{
    fb_text data = {0};
    fb_write_sweep_data(&data, figures->results, fb_shown_point(figures), along);
    bool ok = fb_figure_put_data(figures, fb_figure_name(figures, kind, "", ".dat"), &data);
    fb_view_of_measures view;
    for (size_t i = 0; ok && fb_view_at(figures, i, &view); i++)
        for (size_t k = 0; ok && k < (view.count == 1 ? 1 : FB_COUNT_OF(statistics)); k++)
            ok = stage_sweep(figures, along, kind, &view, k);
    return ok;
}

static void add_heat_panel(const fb_scenario_figures *figures, const fb_figure_axis axes[2],
                           size_t rule, size_t measure, fb_figure *figure)
{
    const fb_results *results = figures->results;
    char title[100];
    snprintf(title, sizeof title, "%s: mean",
             fb_name_of_measure(fb_measure_at(results->experiment, measure)).text);
    fb_panel *panel =
        fb_figure_add_panel(figure, title, measure * results->experiment->rule_count + rule);
    for (size_t x = 0; x < axes[0].axis->count; x++)
        for (size_t y = 0; y < axes[1].axis->count; y++) {
            size_t column = fb_point_along(results, fb_shown_point(figures), &axes[0], x);
            size_t point = fb_point_along(results, column, &axes[1], y);
            fb_panel_include(panel,
                             fb_series_of(results, point, rule, measure).summary->finite.mean);
        }
}

static bool stage_heat_map(const fb_scenario_figures *figures, const fb_figure_axis axes[2],
                           size_t rule, const fb_view_of_measures *view)
{
    char kind[32];
    snprintf(kind, sizeof kind, "heat%zu", rule + 1);
    fb_figure figure = {.name = fb_figure_name(figures, kind, view->detail, ""),
                        .data = fb_figure_name(figures, "heat", "", ".dat"),
                        .template = fb_template_heat,
                        .subject = fb_arena_format(&figures->folder->arena, "The mean ratio of %s",
                                                   figures->results->experiment->rules[rule].label),
                        .varied_axes = bit_of(figures, &axes[0]) | bit_of(figures, &axes[1]),
                        .is_in_report = view->is_overview};

    for (size_t i = 0; i < view->count; i++)
        add_heat_panel(figures, axes, rule, view->first + i, &figure);

    fb_text_format(&figure.settings, "caption = Label[%zu]%s; show_caption = 1\n", rule + 1,
                   view->count > 1 ? ".\"; \".caption" : "");
    fb_script_set_text(&figure.settings, "x_label", label_of(&axes[0]), AXIS_LETTERS);
    fb_script_set_text(&figure.settings, "y_label", label_of(&axes[1]), UPRIGHT_LETTERS);
    fb_text_format(&figure.settings, "show_numbers = %d\n",
                   axes[0].axis->count <= MOST_NUMBERED_COLUMNS &&
                       axes[1].axis->count <= MOST_NUMBERED_ROWS);
    fb_write_axis_settings(&figure.settings, 'x', &axes[0], 0.5);
    fb_write_axis_settings(&figure.settings, 'y', &axes[1], 0.5);
    return fb_figure_stage(figures, &figure);
}

/* Unless the scenario was asked for, only the baseline's maps also come as single columns. */
static bool stage_heat_maps(const fb_scenario_figures *figures, fb_figure_axis axes[2])
{
    const fb_experiment *experiment = figures->results->experiment;
    axes[0].spacing = axes[1].spacing = FB_SPACED_EVENLY;
    fb_text data = {0};
    fb_write_heat_data(&data, figures->results, fb_shown_point(figures), axes);
    bool ok = fb_figure_put_data(figures, fb_figure_name(figures, "heat", "", ".dat"), &data);
    fb_view_of_measures view;
    for (size_t rule = 0; rule < experiment->rule_count && rule < MOST_HEAT_MAPS; rule++)
        for (size_t i = 0; ok && (i == 0 || figures->is_chosen || rule == experiment->baseline) &&
                           fb_view_at(figures, i, &view);
             i++)
            ok = stage_heat_map(figures, axes, rule, &view);
    return ok;
}

bool fb_stage_sweep_figures(const fb_scenario_figures *figures)
{
    const fb_scenario *scenario = figures->point->scenario;
    fb_figure_axis axes[MOST_AXES_DRAWN];
    size_t count = 0;
    for (size_t i = 0; i < scenario->axis_count && count < MOST_AXES_DRAWN; i++) {
        if (scenario->axes[i].count == 1)
            continue;
        if (!fb_figure_axis_of(&figures->folder->arena, &scenario->axes[i], &axes[count]) ||
            !stage_sweeps(figures, &axes[count], count == 0 ? "sweep" : "sweep2"))
            return false;
        count++;
    }
    return count < 2 || stage_heat_maps(figures, axes);
}
