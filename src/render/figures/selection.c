#include "render/figures/selection.h"

#include "experiment/families.h"
#include "render/wording.h"

static bool start_results(fb_arena *arena, fb_selection *out)
{
    out->results = (fb_results){&out->experiment};
    out->results.summaries =
        fb_arena_allocate(arena, fb_series_count(&out->results), sizeof(fb_summary));
    out->legend = fb_legend_of(out->experiment.mechanisms, out->experiment.mechanism_count);
    return out->results.summaries != NULL;
}

bool fb_select_results(fb_arena *arena, const fb_results *whole, const fb_figure_choice *choice,
                       fb_selection *out)
{
    const fb_experiment *all = whole->experiment;
    fb_experiment *part = &out->experiment;
    fb_legend legend = fb_legend_of(all->mechanisms, all->mechanism_count);
    size_t variant = choice->variant == FB_EVERY ? 0 : choice->variant;
    size_t objective = choice->objective == FB_EVERY ? 0 : choice->objective;
    *part = *all;
    part->baseline = 0;
    part->variants[0] = all->variants[variant];
    part->objectives[0] = all->objectives[objective];
    part->variant_count = choice->variant == FB_EVERY ? all->variant_count : 1;
    part->objective_count = choice->objective == FB_EVERY ? all->objective_count : 1;
    part->mechanism_count = choice->mechanism_count;
    part->mechanisms = fb_arena_allocate(arena, part->mechanism_count, sizeof(fb_hosted));
    for (size_t i = 0; part->mechanisms != NULL && i < part->mechanism_count; i++)
        part->mechanisms[i] = all->mechanisms[choice->mechanisms[i]];
    if (part->mechanisms == NULL || !start_results(arena, out))
        return false;
    for (size_t i = 0; i < fb_series_count(&out->results); i++) {
        fb_series series = fb_series_at(&out->results, i);
        size_t mechanism = choice->mechanisms[series.mechanism_index];
        size_t measure =
            (variant + series.measure_index / part->objective_count) * all->objective_count +
            objective + series.measure_index % part->objective_count;
        *series.summary = *fb_series_of(whole, series.point_index, mechanism, measure).summary;
        out->legend.styles[series.mechanism_index] = legend.styles[mechanism];
    }
    return true;
}

bool fb_start_curves(fb_arena *arena, const fb_experiment *like, const char *name, fb_axis axis,
                     fb_selection *out)
{
    out->axis = axis;
    out->scenario =
        (fb_scenario){.name = name, .axes = &out->axis, .axis_count = 1, .point_count = axis.count};
    out->experiment = *like;
    out->experiment.scenarios = &out->scenario;
    out->experiment.scenario_count = 1;
    out->experiment.point_count = axis.count;
    out->experiment.points = fb_arena_allocate(arena, axis.count, sizeof(fb_point));
    for (size_t i = 0; out->experiment.points != NULL && i < axis.count; i++)
        out->experiment.points[i] = (fb_point){&out->scenario, i};
    return name != NULL && out->experiment.points != NULL && start_results(arena, out);
}

static void add_value(fb_axis *axis, double *values, double value)
{
    for (size_t i = 0; i < axis->count; i++)
        if (values[i] == value)
            return;
    values[axis->count++] = value;
}

/* Sets which family each mechanism belongs to. */
static bool list_families(fb_arena *arena, const fb_experiment *experiment, const char *parameter,
                          fb_experiment *families, size_t *family_of)
{
    bool are_swept[FB_MAX_MECHANISMS] = {
        false}; /* keeps a plain "a" apart from the family of "a:t=1" */
    *families = *experiment;
    families->mechanism_count = 0;
    families->mechanisms = fb_arena_allocate(arena, experiment->mechanism_count, sizeof(fb_hosted));
    for (size_t i = 0; families->mechanisms != NULL && i < experiment->mechanism_count; i++) {
        fb_hosted *family = &families->mechanisms[families->mechanism_count];
        *family = experiment->mechanisms[i];
        family->label = fb_family_of(arena, family->label, parameter);
        if (family->label == NULL)
            return false;
        bool is_swept = family->label != experiment->mechanisms[i].label;
        family->tex_label = is_swept ? NULL : family->tex_label; /* it speaks of one value */
        are_swept[families->mechanism_count] = is_swept;
        family_of[i] = 0;
        while (strcmp(families->mechanisms[family_of[i]].label, family->label) != 0 ||
               are_swept[family_of[i]] != is_swept)
            family_of[i]++;
        families->mechanism_count += family_of[i] == families->mechanism_count;
    }
    return families->mechanisms != NULL;
}

bool fb_select_families(fb_arena *arena, const fb_results *results, const fb_legend *legend,
                        size_t point, const char *parameter, fb_selection *out)
{
    const fb_experiment *experiment = results->experiment;
    size_t family_of[FB_MAX_MECHANISMS];
    fb_experiment families;
    fb_labelled_value found;
    fb_text name = {0};
    double *values = fb_arena_allocate(arena, experiment->mechanism_count, sizeof *values);
    fb_axis axis = {parameter, values, 0, 1};
    if (values == NULL || !list_families(arena, experiment, parameter, &families, family_of))
        return false;
    for (size_t i = 0; i < experiment->mechanism_count; i++)
        if (fb_find_labelled_value(experiment->mechanisms[i].label, parameter, &found))
            add_value(&axis, values, found.value);
    fb_write_point_in_words(&name, &experiment->points[point], 0);
    if (!fb_start_curves(arena, &families, fb_text_finish(&name, arena), axis, out))
        return false;
    for (size_t i = experiment->mechanism_count; i-- > 0;) {
        bool is_swept = fb_find_labelled_value(experiment->mechanisms[i].label, parameter, &found);
        out->legend.styles[family_of[i]] = legend->styles[i];
        for (size_t step = 0; step < axis.count; step++)
            for (size_t k = 0;
                 (!is_swept || values[step] == found.value) && k < fb_measure_count(experiment);
                 k++)
                *fb_series_of(&out->results, step, family_of[i], k).summary =
                    *fb_series_of(results, point, i, k).summary;
    }
    return true;
}
