/* The distribution of the ratio at one point. */
#include "render/figures/figure_data.h"
#include "render/figures/scenario_figures.h"
#include "render/figures/script.h"
#include "render/figures/templates.h"
#include "render/wording.h"

#include <stdio.h>

#define NEAR_BOUND 1.3

typedef struct {
    const char *name, *subject, *data;
    const char *const *template;
} distribution_kind;

static const distribution_kind kinds[] = {
    [FB_CDF] = {"cdf", "The distribution of the ratio", "steps", fb_template_cdf},
    [FB_TAIL] = {"tail", "The upper tail, with claimed bounds", "steps", fb_template_tail},
    [FB_BOX] = {"box", "Box plots", "box", fb_template_box}};

static void include_series(fb_panel *panel, const fb_summary *summary)
{
    for (size_t i = 0; i < summary->step_count; i++)
        fb_panel_include(panel, summary->steps[i].ratio);
    fb_panel_include(panel, summary->finite.mean);
    fb_panel_include(panel, summary->p99);
}

static bool stage_distribution(const fb_scenario_figures *figures, const distribution_kind *kind,
                               const fb_view_of_measures *view)
{
    const fb_experiment *experiment = figures->results->experiment;
    bool shows_bounds = kind->template == fb_template_tail;
    fb_figure figure = {.name = fb_figure_name(figures, kind->name, view->detail, ""),
                        .data = fb_figure_name(figures, kind->data, "", ".dat"),
                        .template = kind->template,
                        .subject = kind->subject,
                        .is_in_report = view->is_overview};
    double bounds[FB_MOST_PANELS * FB_MAX_MECHANISMS];
    size_t bound_count = 0;
    for (size_t measure = view->first; measure < view->first + view->count; measure++) {
        fb_panel *panel =
            fb_figure_add_panel(&figure, fb_name_of_measure_at(experiment, measure).text, measure);
        for (size_t mechanism = 0; mechanism < experiment->mechanism_count; mechanism++) {
            const fb_summary *summary =
                fb_series_of(figures->results, fb_shown_point(figures), mechanism, measure).summary;
            include_series(panel, summary);
            bounds[bound_count++] = summary->bound;
        }
        /* A distant bound would squeeze the data, so the figure only points to it. */
        double reach = 1 + NEAR_BOUND * (panel->top - 1);
        for (size_t i = bound_count - experiment->mechanism_count; shows_bounds && i < bound_count;
             i++)
            if (bounds[i] > 0 && bounds[i] <= reach)
                fb_panel_include(panel, bounds[i]);
    }
    if (shows_bounds) {
        fb_text_format(&figure.settings, "samples = %.0f.\n", (double)experiment->samples);
        fb_script_set_numbers(&figure.settings, "Bound", bounds, bound_count);
    }
    return fb_figure_stage(figures, &figure);
}

static void include_in_scatter(fb_panel *panel, const fb_summary *summary, size_t instances)
{
    if (instances == 0)
        include_series(panel, summary);
    for (size_t i = 0; i < instances; i++)
        fb_panel_include(panel, summary->first_ratios[i]);
}

static bool stage_scatter_of(const fb_scenario_figures *figures, const size_t objectives[2],
                             size_t first, size_t count)
{
    const fb_experiment *experiment = figures->results->experiment;
    bool is_overview = count == experiment->variant_count;
    fb_figure figure = {
        .name = fb_figure_name(figures, "scatter",
                               is_overview ? "" : fb_variant_name(experiment->variants[first]), ""),
        .data = fb_figure_name(figures, "scatter", "", ".dat"),
        .template = fb_template_scatter,
        .subject = "The social-cost ratio against the max-cost ratio",
        .is_in_report = is_overview};
    size_t instances = fb_scatter_instances(figures->results, fb_shown_point(figures));
    fb_text_format(&figure.settings, "instances = %zu\n", instances);
    for (size_t variant = first; variant < first + count; variant++) {
        char title[64];
        snprintf(title, sizeof title, "%s variant", fb_variant_name(experiment->variants[variant]));
        fb_panel *panel = fb_figure_add_panel(&figure, title, variant);
        for (size_t i = 0; i < 2 * experiment->mechanism_count; i++)
            include_in_scatter(
                panel,
                fb_series_of(figures->results, fb_shown_point(figures), i / 2,
                             variant * experiment->objective_count + objectives[i % 2])
                    .summary,
                instances);
    }
    return fb_figure_stage(figures, &figure);
}

static bool stage_scatter(const fb_scenario_figures *figures)
{
    const fb_experiment *experiment = figures->results->experiment;
    size_t objectives[] = {[FB_OBJECTIVE_SOCIAL] = FB_EVERY, [FB_OBJECTIVE_MAX] = FB_EVERY};
    for (size_t i = 0; i < experiment->objective_count; i++)
        if (experiment->objectives[i].kind <= FB_OBJECTIVE_MAX)
            objectives[experiment->objectives[i].kind] = i;
    if (objectives[0] == FB_EVERY || objectives[1] == FB_EVERY)
        return true;
    fb_text data = {0};
    fb_write_scatter_data(&data, figures->results, fb_shown_point(figures), objectives);
    bool ok = fb_files_add(&figures->gallery->files, fb_figure_name(figures, "scatter", "", ".dat"),
                           &data) &&
              stage_scatter_of(figures, objectives, 0, experiment->variant_count);
    for (size_t i = 0; ok && figures->has_panels && experiment->variant_count > 1 &&
                       i < experiment->variant_count;
         i++)
        ok = stage_scatter_of(figures, objectives, i, 1);
    return ok;
}

static bool put_data(const fb_scenario_figures *figures, fb_figure_kind kind)
{
    fb_text data = {0};
    (kind == FB_BOX ? fb_write_box_data : fb_write_steps_data)(&data, figures->results,
                                                               fb_shown_point(figures));
    return fb_files_add(&figures->gallery->files,
                        fb_figure_name(figures, kinds[kind].data, "", ".dat"), &data);
}

bool fb_stage_chosen_distribution(const fb_scenario_figures *figures, fb_figure_kind kind)
{
    fb_view_of_measures view;
    fb_view_at(figures, 0, &view);
    return kind == FB_SCATTER
               ? stage_scatter(figures)
               : put_data(figures, kind) && stage_distribution(figures, &kinds[kind], &view);
}

bool fb_stage_distribution_figures(const fb_scenario_figures *figures)
{
    bool ok = put_data(figures, FB_CDF) && put_data(figures, FB_BOX);
    fb_view_of_measures view;
    for (size_t kind = 0; kind < FB_COUNT_OF(kinds); kind++)
        for (size_t i = 0; ok && fb_view_at(figures, i, &view); i++)
            ok = stage_distribution(figures, &kinds[kind], &view);
    return ok && stage_scatter(figures);
}
