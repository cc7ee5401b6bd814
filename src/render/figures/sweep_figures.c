/* The ratio against one swept value, and heat maps over two. */
#include "experiment/families.h"
#include "render/figures/figure_data.h"
#include "render/figures/scenario_figures.h"
#include "render/figures/script.h"
#include "render/figures/selection.h"
#include "render/figures/templates.h"
#include "render/wording.h"

#include <stdio.h>

enum {
    MOST_AXES_DRAWN = 2,
    MOST_HEAT_MAPS = 12,
    MOST_NUMBERED_COLUMNS = 6,
    MOST_NUMBERED_ROWS = 9,
    MARKS_PER_LINE = 15,
    AXIS_LETTERS = 48,
    UPRIGHT_LETTERS = 32
};

static const fb_statistic usual_statistics[] = {FB_MEAN, FB_P99, FB_MAX};
static const double data_columns[FB_STATISTIC_COUNT] = {
    [FB_MEAN] = 2, [FB_P99] = 3, [FB_MAX] = 4, [FB_P50] = 8, [FB_P90] = 9};

/* With the axes that go together with it. */
static uint64_t bit_of(const fb_scenario_figures *figures, const fb_figure_axis *along)
{
    const fb_scenario *scenario = figures->point->scenario;
    uint64_t bits = 0;
    for (size_t i = 0; i < scenario->axis_count; i++)
        bits |= (uint64_t)(scenario->axes[i].stride == along->axis->stride &&
                           scenario->axes[i].count == along->axis->count)
                << i;
    return bits;
}

static void set_axis_label(fb_text *script, const char *variable, const fb_figure_axis *along,
                           bool names_scale, size_t width)
{
    static const char *const scales[] = {[FB_SPACED_LINEARLY] = "",
                                         [FB_SPACED_BY_LOGARITHM] = " (log scale)",
                                         [FB_SPACED_EVENLY] = " (not to scale)"};
    fb_text label = {0};
    fb_write_key_in_words(&label, along->axis->key);
    fb_text_add(&label, names_scale && along->axis->names == NULL ? scales[along->spacing] : "");
    fb_script_set_text(script, variable, fb_text_string(&label), width);
    script->failed |= label.failed;
    fb_text_free(&label);
}

static void add_sweep_panel(const fb_scenario_figures *figures, const fb_figure_axis *along,
                            size_t measure, fb_statistic statistic, fb_figure *figure)
{
    const fb_results *results = figures->results;
    fb_panel *panel = fb_figure_add_panel(
        figure, fb_name_of_measure_at(results->experiment, measure).text, measure);
    for (size_t rank = 0; rank < along->axis->count; rank++)
        for (size_t mechanism = 0; mechanism < results->experiment->mechanism_count; mechanism++) {
            size_t point = fb_point_along(results, fb_shown_point(figures), along, rank);
            const fb_summary *summary = fb_series_of(results, point, mechanism, measure).summary;
            if (summary->samples == 0)
                continue;
            fb_panel_include(panel, fb_statistic_of(summary, statistic));
            if (statistic == FB_MEAN && isfinite(summary->finite.ci_high)) {
                fb_panel_include(panel, fmax(summary->finite.ci_low, 1));
                fb_panel_include(panel, summary->finite.ci_high);
            }
        }
}

/* One statistic of every measure in the view, or with `stacked` the usual three of its first. */
typedef struct {
    const char *kind;
    fb_statistic statistic;
    bool is_stacked, has_intervals;
} sweep_choice;

static bool stage_sweep(const fb_scenario_figures *figures, const fb_figure_axis *along,
                        const fb_view_of_measures *view, sweep_choice chosen)
{
    bool is_stacked = chosen.is_stacked;
    fb_figure figure = {
        .name =
            fb_figure_name(figures, chosen.kind,
                           is_stacked ? view->detail : fb_statistic_names[chosen.statistic], ""),
        .data = fb_figure_name(figures, chosen.kind, "", ".dat"),
        .template = fb_template_sweep,
        .subject = is_stacked ? "The mean ratio, its 99th percentile and the largest"
                              : fb_arena_format(
                                    figures->gallery->arena, "The %s%s",
                                    fb_statistic_words[chosen.statistic],
                                    chosen.statistic == FB_MEAN ? ", with its 95% interval" : ""),
        .varied_axes = bit_of(figures, along),
        .is_in_report = view->is_overview,
        .is_stacked = is_stacked};
    size_t panels = is_stacked ? FB_COUNT_OF(usual_statistics) : view->count;
    double columns[FB_MOST_PANELS];
    fb_text_format(&figure.settings, "array Statistic[%zu] = [", panels);
    for (size_t i = 0; i < panels; i++) {
        fb_statistic shown = is_stacked ? usual_statistics[i] : chosen.statistic;
        add_sweep_panel(figures, along, view->first + (is_stacked ? 0 : i), shown, &figure);
        columns[i] = data_columns[shown];
        fb_text_format(&figure.settings, "\"%s\"%s", fb_statistic_words[shown],
                       i + 1 < panels ? ", " : "]\n");
    }
    fb_script_set_numbers(&figure.settings, "Column", columns, figure.panel_count);
    set_axis_label(&figure.settings, "x_label", along, true, AXIS_LETTERS);
    fb_write_axis_settings(&figure.settings, 'x', along, along->axis->names != NULL ? 0.5 : 0);
    fb_text_format(&figure.settings, "mark_every = %zu; intervals = %d; joined = %d\n",
                   1 + along->axis->count / MARKS_PER_LINE, chosen.has_intervals,
                   along->axis->names == NULL);
    return fb_figure_stage(figures, &figure);
}

/* All the usual figures along an axis, or only the chosen one. */
static bool stage_sweeps(const fb_scenario_figures *figures, const fb_axis *axis, const char *kind,
                         const fb_figure_choice *choice)
{
    fb_figure_axis along;
    fb_text data = {0};
    fb_view_of_measures view;
    if (!fb_figure_axis_of(figures->gallery->arena, axis, &along))
        return false;
    fb_write_sweep_data(&data, figures->results, fb_shown_point(figures), &along);
    bool ok =
        fb_files_add(&figures->gallery->files, fb_figure_name(figures, kind, "", ".dat"), &data);
    if (choice != NULL)
        return ok && fb_view_at(figures, 0, &view) &&
               stage_sweep(figures, &along, &view,
                           (sweep_choice){kind, choice->statistic, false, choice->has_intervals});
    for (size_t i = 0; ok && fb_view_at(figures, i, &view); i++)
        for (size_t k = 0; ok && k < (view.count == 1 ? 1 : FB_COUNT_OF(usual_statistics)); k++)
            ok = stage_sweep(figures, &along, &view,
                             (sweep_choice){kind, usual_statistics[k], view.count == 1, true});
    return ok;
}

static bool stage_parameter_sweeps(const fb_scenario_figures *figures, const char *parameter,
                                   const fb_figure_choice *choice)
{
    const fb_experiment *experiment = figures->results->experiment;
    fb_legend legend = figures->legend != NULL
                           ? *figures->legend
                           : fb_legend_of(experiment->mechanisms, experiment->mechanism_count);
    fb_selection families;
    size_t before = figures->gallery->count;
    if (!fb_select_families(figures->gallery->arena, figures->results, &legend,
                            fb_shown_point(figures), parameter, &families))
        return false;
    fb_scenario_figures own = *figures;
    own.results = &families.results;
    own.point = families.experiment.points;
    own.legend = &families.legend;
    own.has_panels = false;
    bool ok = stage_sweeps(&own, &families.axis, "parameter", choice);
    for (fb_picture *added = figures->gallery->pictures + before;
         ok && added < figures->gallery->pictures + figures->gallery->count; added++)
        added->subject = figures->point->scenario;
    return ok;
}

/* The first two lists that vary on their own. Returns how many there are. */
static size_t find_axes(const fb_scenario *scenario, const fb_axis *axes[MOST_AXES_DRAWN])
{
    size_t count = 0;
    for (size_t i = 0; i < scenario->axis_count && count < MOST_AXES_DRAWN; i++)
        if (scenario->axes[i].count > 1 && !scenario->axes[i].follows)
            axes[count++] = &scenario->axes[i];
    return count;
}

/* All heat maps of a run have one scale, so that a colour means one ratio. */
static fb_panel heat_scale(const fb_results *whole, fb_statistic statistic)
{
    fb_panel scale = {.low = INFINITY, .top = 1};
    const fb_axis *axes[MOST_AXES_DRAWN];
    for (size_t i = 0; i < fb_series_count(whole); i++) {
        fb_series series = fb_series_at(whole, i);
        if (find_axes(series.point->scenario, axes) == 2)
            fb_panel_include(&scale, fb_statistic_of(series.summary, statistic));
    }
    return scale;
}

typedef struct {
    fb_figure_axis axes[2];
    fb_statistic statistic;
    fb_panel scale;
} heat_maps;

static bool stage_heat_map(const fb_scenario_figures *figures, const heat_maps *maps,
                           size_t mechanism, const fb_view_of_measures *view)
{
    const fb_experiment *experiment = figures->results->experiment;
    const fb_figure_axis *axes = maps->axes;
    char text[128];
    snprintf(text, sizeof text, "heat%zu", mechanism + 1);
    fb_figure figure = {.name = fb_figure_name(figures, text, view->detail, ""),
                        .data = fb_figure_name(figures, "heat", "", ".dat"),
                        .template = fb_template_heat,
                        .subject = fb_arena_format(figures->gallery->arena, "The %s of %s",
                                                   fb_statistic_words[maps->statistic],
                                                   experiment->mechanisms[mechanism].label),
                        .varied_axes = bit_of(figures, &axes[0]) | bit_of(figures, &axes[1]),
                        .is_in_report = view->is_overview};
    for (size_t measure = view->first; measure < view->first + view->count; measure++) {
        snprintf(text, sizeof text, "%s: %s", fb_name_of_measure_at(experiment, measure).text,
                 fb_statistic_words[maps->statistic]);
        fb_panel *panel =
            fb_figure_add_panel(&figure, text, measure * experiment->mechanism_count + mechanism);
        panel->low = maps->scale.low;
        panel->top = maps->scale.top;
    }
    fb_script_set_text(&figure.settings, "subject", experiment->mechanisms[mechanism].label,
                       AXIS_LETTERS);
    if (experiment->mechanisms[mechanism].tex_label != NULL)
        fb_text_format(&figure.settings, "subject = text(subject, Label[%zu])\n", mechanism + 1);
    fb_text_format(&figure.settings, "caption = subject%s; show_caption = 1\n",
                   view->count > 1 ? ".\"; \".caption" : "");
    set_axis_label(&figure.settings, "x_label", &axes[0], false, AXIS_LETTERS);
    set_axis_label(&figure.settings, "y_label", &axes[1], false, UPRIGHT_LETTERS);
    fb_text_format(&figure.settings, "show_numbers = %d\n",
                   axes[0].axis->count <= MOST_NUMBERED_COLUMNS &&
                       axes[1].axis->count <= MOST_NUMBERED_ROWS);
    fb_write_axis_settings(&figure.settings, 'x', &axes[0], 0.5);
    fb_write_axis_settings(&figure.settings, 'y', &axes[1], 0.5);
    return fb_figure_stage(figures, &figure);
}

/* Of the first `count` mechanisms. Unless the scenario was asked for, only the baseline's maps also
 * come as single columns. */
static bool stage_heat_maps(const fb_scenario_figures *figures, size_t count,
                            fb_statistic statistic)
{
    const fb_axis *axes[MOST_AXES_DRAWN];
    if (find_axes(figures->point->scenario, axes) < 2)
        return true;
    heat_maps maps = {.statistic = statistic, .scale = heat_scale(figures->whole, statistic)};
    for (size_t i = 0; i < 2; i++) {
        if (!fb_figure_axis_of(figures->gallery->arena, axes[i], &maps.axes[i]))
            return false;
        maps.axes[i].spacing = FB_SPACED_EVENLY;
    }
    fb_text data = {0};
    fb_write_heat_data(&data, figures->results, fb_shown_point(figures), maps.axes, statistic);
    bool ok =
        fb_files_add(&figures->gallery->files, fb_figure_name(figures, "heat", "", ".dat"), &data);
    fb_view_of_measures view;
    for (size_t mechanism = 0; mechanism < count && mechanism < MOST_HEAT_MAPS; mechanism++) {
        bool has_columns =
            figures->is_chosen || mechanism == figures->results->experiment->baseline;
        for (size_t i = 0; ok && (i == 0 || has_columns) && fb_view_at(figures, i, &view); i++)
            ok = stage_heat_map(figures, &maps, mechanism, &view);
    }
    return ok;
}

bool fb_stage_chosen_sweep(const fb_scenario_figures *figures, const fb_figure_choice *choice)
{
    if (choice->kind == FB_HEAT)
        return stage_heat_maps(figures, 1, choice->statistic);
    if (choice->kind == FB_PARAMETER_SWEEP)
        return stage_parameter_sweeps(figures, choice->parameter, choice);
    return stage_sweeps(figures, &figures->point->scenario->axes[choice->axis], "sweep", choice);
}

bool fb_stage_sweep_figures(const fb_scenario_figures *figures)
{
    const fb_experiment *experiment = figures->results->experiment;
    size_t mechanisms[FB_MAX_MECHANISMS];
    for (size_t i = 0; i < experiment->mechanism_count; i++)
        mechanisms[i] = i;
    const char *parameter = fb_swept_parameter(figures->gallery->arena, experiment, mechanisms,
                                               experiment->mechanism_count);
    bool ok = parameter != NULL &&
              (parameter[0] == '\0' || stage_parameter_sweeps(figures, parameter, NULL));
    const fb_axis *axes[MOST_AXES_DRAWN];
    size_t count = find_axes(figures->point->scenario, axes);
    for (size_t i = 0; ok && i < count; i++)
        ok = stage_sweeps(figures, axes[i], i == 0 ? "sweep" : "sweep2", NULL);
    return ok && stage_heat_maps(figures, experiment->mechanism_count, FB_MEAN);
}
