#include "report/figures/gallery.h"

#include "report/figures/instance_figure.h"
#include "report/figures/scenario_figures.h"
#include "report/figures/script.h"
#include "report/figures/templates.h"
#include "report/wording.h"

/* These keep the number of figures in bounds. `plot --scenario` draws what they leave out. */
enum { MOST_SCENARIOS = 10, MOST_PANEL_SETS = 8, MOST_WORST_CASES = 12, LONGEST_SLUG = 40 };

/* A file name from a user's text. If anything was lost, the number keeps it apart from others. */
static const char *slug_of(fb_arena *arena, const char *text, size_t number)
{
    char slug[LONGEST_SLUG + 1] = "";
    size_t length = 0;
    for (const char *byte = text; *byte != '\0' && length < LONGEST_SLUG; byte++) {
        char lower = (char)(*byte >= 'A' && *byte <= 'Z' ? *byte - 'A' + 'a' : *byte);
        if ((lower >= 'a' && lower <= 'z') || (lower >= '0' && lower <= '9'))
            slug[length++] = lower;
        else if (length > 0 && slug[length - 1] != '-')
            slug[length++] = '-';
    }
    if (strcmp(slug, text) == 0)
        return fb_arena_format(arena, "%s", slug);
    return fb_arena_format(arena, "%s%s.%zu", slug, length == 0 ? "no" : "", number);
}

static bool stage_worst_case(fb_folder *folder, const fb_results *results, size_t rule,
                             fb_gallery *gallery)
{
    const fb_worst_case *worst = &results->worst[rule];
    fb_series series = fb_series_of(results, worst->point, rule, worst->measure);
    const char *slug = slug_of(&folder->arena, series.rule->label, rule + 1);
    const char *name = slug == NULL ? NULL : fb_arena_format(&folder->arena, "%s_worst", slug);
    fb_instance *instance = name == NULL ? NULL : fb_profile_instance(&worst->profile, FB_AS_TRUE);
    if (instance == NULL)
        return false;
    fb_goal goal = fb_goal_of(series.measure, instance->agent_count);
    fb_shown_placement rows[] = {
        {series.rule->label, worst->seen.placement, worst->seen.is_lottery, worst->seen.ratio},
        {.placement = fb_optimal_placement(instance, goal)}};
    fb_instance_free(instance);
    fb_instance_figure figure = {name, &worst->profile, series.measure, rows, FB_COUNT_OF(rows)};
    fb_text script = {0};
    fb_text data = {0};
    fb_write_instance_figure(&figure, &script, &data);
    fb_picture picture = {
        name, fb_arena_format(&folder->arena, "The worst instance for %s.", series.rule->label),
        .subject = worst};
    bool ok = fb_folder_put(folder, fb_arena_format(&folder->arena, "plots/%s.dat", name), &data) &&
              fb_gallery_add(folder, gallery, picture, &script);
    fb_text_free(&script);
    return ok;
}

static bool stage_scenario(fb_folder *folder, const fb_results *results, size_t index,
                           const fb_figure_options *options, fb_gallery *gallery)
{
    const fb_experiment *experiment = results->experiment;
    const fb_scenario *scenario = &experiment->scenarios[index];
    bool is_chosen = options->scenario == index;
    size_t point =
        options->point < scenario->point_count ? options->point : scenario->point_count - 1;
    fb_scenario_figures figures = {
        .folder = folder,
        .gallery = gallery,
        .results = results,
        .point = &experiment->points[scenario->first_point + point],
        .slug = slug_of(&folder->arena, scenario->name, index + 1),
        .is_chosen = is_chosen,
        .has_panels = is_chosen ||
                      experiment->scenario_count * fb_measure_count(experiment) <= MOST_PANEL_SETS};
    return figures.slug != NULL && fb_stage_distribution_figures(&figures) &&
           fb_stage_sweep_figures(&figures);
}

bool fb_stage_scripts(fb_folder *folder, const fb_results *results,
                      const fb_figure_options *options, fb_gallery *gallery)
{
    const fb_experiment *experiment = results->experiment;
    *gallery = (fb_gallery){.preview_format = options->formats >> FB_PNG & 1 ? FB_PNG : FB_SVG};
    fb_text text = {0};
    fb_script_add_template(&text, fb_template_style);
    if (!fb_folder_put(folder, "plots/style.gp", &text))
        return false;
    fb_write_labels_script(&text, experiment->rules, experiment->rule_count);
    bool ok = fb_folder_put(folder, "plots/labels.gp", &text);
    for (size_t i = 0; ok && i < experiment->scenario_count; i++)
        if (options->scenario == FB_EVERY ? i < MOST_SCENARIOS : i == options->scenario)
            ok = stage_scenario(folder, results, i, options, gallery);
    for (size_t i = 0; ok && i < experiment->rule_count && i < MOST_WORST_CASES; i++)
        ok = results->worst[i].profile.group_count == 0 ||
             stage_worst_case(folder, results, i, gallery);
    if (ok && options->scenario == FB_EVERY && experiment->scenario_count > MOST_SCENARIOS)
        fb_folder_notify(
            folder, "figures show the first %d scenarios; 'facbench plot --scenario' draws another",
            MOST_SCENARIOS);
    return ok;
}
