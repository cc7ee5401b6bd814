/* Consistency against robustness: the ratio with an exact prediction, and the worst over all
 * errors. */
#include "experiment/families.h"
#include "render/figures/figure_data.h"
#include "render/figures/scenario_figures.h"
#include "render/figures/templates.h"
#include "render/wording.h"

/* Mechanisms that differ in one parameter are one family, and one line. */
typedef struct {
    fb_hosted families[FB_MAX_MECHANISMS];
    fb_legend legend;
    size_t family_of[FB_MAX_MECHANISMS];
    double values[FB_MAX_MECHANISMS]; /* of that parameter; NaN for one that stands alone */
} curves;

/* Among the mechanisms whose labels start as this one's does. */
static const char *parameter_of(fb_arena *arena, const fb_experiment *experiment, const char *label)
{
    size_t namesakes[FB_MAX_MECHANISMS];
    size_t count = 0;
    for (size_t i = 0; i < experiment->mechanism_count; i++)
        if (strncmp(experiment->mechanisms[i].label, label, strcspn(label, ":") + 1) == 0)
            namesakes[count++] = i;
    return fb_swept_parameter(arena, experiment, namesakes, count);
}

static bool find_curves(const fb_scenario_figures *figures, curves *out)
{
    const fb_experiment *experiment = figures->results->experiment;
    fb_arena *arena = figures->gallery->arena;
    out->legend = (fb_legend){out->families};
    for (size_t i = 0; i < experiment->mechanism_count; i++) {
        fb_hosted *family = &out->families[out->legend.count];
        *family = experiment->mechanisms[i];
        const char *parameter = parameter_of(arena, experiment, family->label);
        fb_labelled_value found = {.value = NAN};
        if (parameter != NULL && parameter[0] != '\0' &&
            fb_find_labelled_value(family->label, parameter, &found)) {
            const char *rest = fb_family_of(arena, family->label, parameter);
            family->label =
                rest == NULL ? NULL : fb_arena_format(arena, "%s, by %s", rest, parameter);
            family->tex_label = NULL;
        }
        if (parameter == NULL || family->label == NULL)
            return false;
        out->values[i] = found.value;
        out->family_of[i] = 0;
        while (strcmp(out->families[out->family_of[i]].label, family->label) != 0)
            out->family_of[i]++;
        if (out->family_of[i] == out->legend.count)
            out->legend.styles[out->legend.count++] = figures->legend->styles[i];
    }
    return true;
}

/* Returns its consistency. */
static double add_point(const fb_scenario_figures *figures, const fb_figure_axis *errors,
                        fb_series series, fb_statistic statistic, fb_panel *panel, fb_text *data)
{
    double ratios[2] = {1, 1};
    for (size_t rank = 0; rank < errors->axis->count; rank++) {
        size_t point = fb_point_along(figures->results, fb_shown_point(figures), errors, rank);
        double ratio = fb_statistic_of(
            fb_series_of(figures->results, point, series.mechanism_index, series.measure_index)
                .summary,
            statistic);
        ratios[0] = rank == 0 ? ratio : ratios[0];
        ratios[1] = fmax(ratios[1], ratio);
    }
    for (size_t i = 0; i < 2; i++) {
        fb_panel_include(panel, ratios[i]);
        fb_text_format(data, "%s ", fb_exact_digits(fmin(ratios[i], 1e308)).text);
    }
    return ratios[0];
}

/* With one facility, the variants are all the same. */
static fb_panel *add_panel(fb_figure *figure, const fb_experiment *experiment, size_t measure)
{
    fb_objective objective = fb_measure_at(experiment, measure).objective;
    return fb_figure_add_panel(figure,
                               experiment->model.facilities == 1
                                   ? fb_objective_in_words(objective, &experiment->model).text
                                   : fb_name_of_measure_at(experiment, measure).text,
                               measure);
}

bool fb_stage_tradeoff(const fb_scenario_figures *figures, const fb_figure_choice *choice)
{
    const fb_experiment *experiment = figures->results->experiment;
    curves *lines = fb_arena_allocate(figures->gallery->arena, 1, sizeof *lines);
    fb_figure_axis errors;
    fb_view_of_measures view;
    if (lines == NULL || !find_curves(figures, lines) || !fb_view_at(figures, 0, &view) ||
        !fb_figure_axis_of(figures->gallery->arena, &figures->point->scenario->axes[choice->axis],
                           &errors))
        return false;
    fb_figure figure = {.name = fb_figure_name(figures, "tradeoff", "", ""),
                        .data = fb_figure_name(figures, "tradeoff", "", ".dat"),
                        .template = fb_template_tradeoff,
                        .subject = "Consistency against robustness",
                        .varied_axes = UINT64_C(1) << choice->axis};
    fb_text data = {0};
    double tops_across[FB_MOST_PANELS] = {0};
    fb_text_add(&data,
                "# consistency, robustness, parameter; a block for each measure and family\n");
    for (size_t measure = 0; measure < view.count; measure++) {
        fb_panel *panel = add_panel(&figure, experiment, measure);
        for (size_t family = 0; family < lines->legend.count; family++, fb_text_add(&data, "\n\n"))
            for (size_t i = 0; i < experiment->mechanism_count; i++) {
                if (lines->family_of[i] != family)
                    continue;
                tops_across[measure] =
                    fmax(tops_across[measure],
                         add_point(figures, &errors, fb_series_of(figures->results, 0, i, measure),
                                   choice->statistic, panel, &data));
                fb_text_format(&data, isnan(lines->values[i]) ? "-\n" : "%.3g\n", lines->values[i]);
            }
        /* Rounding alone should not fill the axis. */
        tops_across[measure] = fmin(fmax(tops_across[measure], 1.1 * panel->low), panel->top);
    }
    fb_script_set_numbers(&figure.settings, "TopAcross", tops_across, view.count);
    fb_text_format(&figure.settings, "statistic = \"%s\"\n", fb_statistic_words[choice->statistic]);
    fb_scenario_figures own = *figures;
    own.legend = &lines->legend;
    bool ok = fb_files_add(&figures->gallery->files, figure.data, &data);
    return fb_figure_stage(&own, &figure) && ok;
}
