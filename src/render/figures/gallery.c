#include "render/figures/gallery.h"

#include "render/figures/instance_figure.h"
#include "render/figures/scenario_figures.h"
#include "render/figures/script.h"
#include "render/figures/templates.h"
#include "render/wording.h"
#include "solvers/optimum.h"
#include "solvers/workspace.h"
#include "support/caller.h"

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

bool fb_stage_worst_case(const fb_results *results, size_t mechanism, fb_gallery *gallery)
{
    const fb_worst_case *worst = &results->worst[mechanism];
    fb_series series = fb_series_of(results, worst->point, mechanism, worst->measure);
    const char *slug = slug_of(gallery->arena, series.mechanism->label, mechanism + 1);
    const char *name = slug == NULL ? NULL : fb_arena_format(gallery->arena, "%s_worst", slug);
    fb_instance *instance = name == NULL ? NULL : fb_profile_instance(&worst->profile, FB_AS_TRUE);
    if (instance == NULL)
        return false;
    fb_problem problem = fb_problem_of(fb_spec_of(instance), series.measure);
    fb_shown_layout rows[] = {{series.mechanism->label, worst->seen.layout, worst->seen.ratio,
                               .is_lottery = worst->seen.is_lottery},
                              {.layout = fb_optimal_layout(instance, &problem)}};
    if (fb_same_model(instance->model, FB_USUAL_MODEL)) /* stored by its sites alone */
        fb_lay_out_pair(&rows[0].layout, instance->sites, fb_pair_of(&worst->seen.layout));
    fb_instance_free(instance);
    fb_instance_figure figure = {name, &worst->profile,   series.measure,
                                 rows, FB_COUNT_OF(rows), gallery->look.width};
    fb_text script = {0};
    fb_text data = {0};
    fb_write_instance_figure(&figure, &script, &data);
    fb_picture picture = {
        name, fb_arena_format(gallery->arena, "%s.dat", name),
        fb_arena_format(gallery->arena, "The worst instance for %s.", series.mechanism->label),
        .subject = worst};
    bool ok = fb_files_add(&gallery->files, picture.data, &data) &&
              fb_gallery_add(gallery, picture, &script);
    fb_text_free(&script);
    return ok;
}

static bool stage_scenario(const fb_results *results, size_t index,
                           const fb_figure_options *options, fb_gallery *gallery)
{
    const fb_experiment *experiment = results->experiment;
    const fb_scenario *scenario = &experiment->scenarios[index];
    bool is_chosen = options->scenario == index;
    size_t point =
        options->point < scenario->point_count ? options->point : scenario->point_count - 1;
    fb_scenario_figures figures = {
        .gallery = gallery,
        .results = results,
        .whole = results,
        .point = &experiment->points[scenario->first_point + point],
        .slug = slug_of(gallery->arena, scenario->name, index + 1),
        .is_chosen = is_chosen,
        .has_panels = is_chosen ||
                      experiment->scenario_count * fb_measure_count(experiment) <= MOST_PANEL_SETS};
    return figures.slug != NULL && fb_stage_distribution_figures(&figures) &&
           fb_stage_sweep_figures(&figures);
}

bool fb_stage_under(fb_folder *folder, const char *directory, fb_files *files, bool ok)
{
    for (size_t i = 0; ok && i < files->count; i++)
        ok = fb_folder_put(
            folder, fb_arena_format(&folder->arena, "%s/%s", directory, files->items[i].name),
            &files->items[i].content);
    fb_files_free(files);
    return ok;
}

bool fb_stage_scripts(fb_folder *folder, const fb_results *results,
                      const fb_figure_options *options, fb_gallery *gallery)
{
    const fb_experiment *experiment = results->experiment;
    *gallery = (fb_gallery){&folder->arena};
    fb_legend legend = fb_legend_of(experiment->mechanisms, experiment->mechanism_count);
    fb_text text = {0};
    fb_script_add_template(&text, fb_template_style);
    bool ok = fb_files_add(&gallery->files, "style.gp", &text);
    fb_write_labels_script(&text, &legend);
    ok = fb_files_add(&gallery->files, "labels.gp", &text) && ok;
    for (size_t i = 0; ok && i < experiment->scenario_count; i++)
        if (options->scenario == FB_EVERY ? i < MOST_SCENARIOS : i == options->scenario)
            ok = stage_scenario(results, i, options, gallery);
    for (size_t i = 0; ok && i < experiment->mechanism_count && i < MOST_WORST_CASES; i++)
        ok = results->worst[i].profile.group_count == 0 || fb_stage_worst_case(results, i, gallery);
    if (ok && options->scenario == FB_EVERY && experiment->scenario_count > MOST_SCENARIOS)
        fb_notify("figures show the first %d scenarios; 'facbench plot --scenario' draws another",
                  MOST_SCENARIOS);
    return fb_stage_under(folder, "plots", &gallery->files, ok);
}
