#include "render/figures/single_figure.h"

#include "render/figures/gallery.h"
#include "render/figures/gnuplot.h"
#include "render/figures/scenario_figures.h"
#include "render/figures/standalone.h"
#include "render/overview.h"
#include "render/wording.h"
#include "support/file.h"
#include "support/output.h"
#include "support/process.h"

static bool check_gnuplot(void)
{
    return fb_program_exists("gnuplot") ||
           fb_fail_system("drawing needs gnuplot; " FB_GNUPLOT_ADVICE);
}

bool fb_check_figure_path(const char *path)
{
    fb_figure_format format = FB_PDF;
    return fb_format_of_path(path, &format) && check_gnuplot() && fb_check_output(path);
}

/* The user did not name a figure's NAME.dat. Without NAME.gp beside it, one that is there may well
 * be data that a config reads, and even moving it aside would change that config's agents. */
static bool check_target(fb_arena *arena, const char *path, const fb_text *content)
{
    size_t stem = strlen(path) - strlen(".dat");
    if (!fb_check_output(path))
        return false;
    if (strcmp(path + stem, ".dat") != 0 || !fb_is_file(path))
        return true;
    const char *script = fb_arena_format(arena, "%.*s.gp", (int)stem, path);
    return script != NULL &&
           (fb_path_exists(script) || !fb_is_worth_keeping(path, content) ||
            fb_fail_input("the figure's data would replace '%s'; name the figure otherwise", path));
}

bool fb_write_beside(const char *path, fb_files *files, bool ok)
{
    const char *directory = ok ? fb_directory_of(&files->arena, path) : NULL;
    ok = directory != NULL;
    /* All are checked before any is written. */
    for (size_t step = 0, count = files->count; ok && step < 2 * count; step++) {
        const fb_file *file = &files->items[step < count ? step : step - count];
        const char *target = fb_join_path(&files->arena, directory, file->name);
        ok = target != NULL && (step < count ? check_target(&files->arena, target, &file->content)
                                             : fb_write_output(target, &file->content));
    }
    fb_files_free(files);
    return ok;
}

/* Frees the gallery's files and arena. */
static bool draw_alone(fb_gallery *gallery, const fb_legend *legend, const char *path, bool ok)
{
    fb_files files = {0};
    fb_figure_format format = FB_PDF;
    ok = ok && check_gnuplot() && fb_format_of_path(path, &format) &&
         fb_add_drawing(gallery, legend, fb_file_name(path), format, &files);
    fb_files_free(&gallery->files);
    fb_arena_free(gallery->arena);
    return fb_write_beside(path, &files, ok);
}

#define KEPT_SCRIPT "figure.gp"
#define KEPT_DATA "figure.dat"

bool fb_keep_instance_figure(fb_instance_figure figure, fb_files *files)
{
    fb_text script = {0};
    fb_text data = {0};
    figure.name = "figure";
    fb_write_instance_figure(&figure, &script, &data);
    bool ok = fb_files_add(files, KEPT_DATA, &data);
    return fb_files_add(files, KEPT_SCRIPT, &script) && ok;
}

bool fb_has_kept_figure(const fb_files *files)
{
    return fb_files_find(files, KEPT_SCRIPT) != NULL && fb_files_find(files, KEPT_DATA) != NULL;
}

bool fb_draw_kept_figure(const fb_files *files, fb_figure_look look, const char *path)
{
    fb_arena arena = {0};
    fb_gallery gallery = {&arena, .look = look};
    fb_hosted nobody = {.name = "", .label = ""};
    fb_legend legend = fb_legend_of(&nobody, 1);
    fb_text script = {0};
    fb_text data = {0};
    fb_text_add(&script, fb_text_string(&fb_files_find(files, KEPT_SCRIPT)->content));
    fb_text_add(&data, fb_text_string(&fb_files_find(files, KEPT_DATA)->content));
    bool ok = fb_files_add(&gallery.files, KEPT_DATA, &data);
    ok = fb_gallery_add(&gallery, (fb_picture){"figure", KEPT_DATA, ""}, &script) && ok;
    return draw_alone(&gallery, &legend, path, ok);
}

static fb_scenario_figures figures_of(fb_gallery *gallery, const fb_selection *selection,
                                      size_t point)
{
    return (fb_scenario_figures){.gallery = gallery,
                                 .results = &selection->results,
                                 .whole = &selection->results,
                                 .point = &selection->experiment.points[point],
                                 .slug = "figure"};
}

bool fb_draw_curves(const fb_selection *curves, fb_figure_look look, const char *path)
{
    fb_arena arena = {0};
    fb_gallery gallery = {&arena, .look = look};
    fb_scenario_figures figures = figures_of(&gallery, curves, 0);
    bool ok =
        fb_stage_chosen_sweep(&figures, &(fb_figure_choice){.kind = FB_SWEEP, .statistic = FB_MAX});
    return draw_alone(&gallery, &curves->legend, path, ok);
}

/* A run keeps one instance for each mechanism: the worst over all points and measures. */
static bool stage_worst(const fb_results *results, const fb_figure_choice *choice,
                        fb_gallery *gallery)
{
    const fb_experiment *experiment = results->experiment;
    const fb_worst_case *worst = &results->worst[choice->mechanisms[0]];
    bool suits = (choice->variant == FB_EVERY ||
                  choice->variant == worst->measure / experiment->objective_count) &&
                 (choice->objective == FB_EVERY ||
                  choice->objective == worst->measure % experiment->objective_count);
    if (worst->profile.group_count == 0)
        return fb_fail_input("the worst instance is too large to draw; run fewer agents");
    if (!suits)
        return fb_fail_input("a run keeps a mechanism's worst instance of all, which is for the "
                             "%s; leave out the variant and "
                             "the objective, or run that measure alone",
                             fb_name_of_measure_at(experiment, worst->measure).text);
    return fb_stage_worst_case(results, choice->mechanisms[0], gallery);
}

static bool stage_figure(const fb_results *results, const fb_figure_choice *choice,
                         const fb_selection *selection, fb_gallery *gallery)
{
    fb_scenario_figures figures =
        figures_of(gallery, selection,
                   results->experiment->scenarios[choice->scenario].first_point + choice->point);
    figures.whole = results;
    figures.scale = choice->scale;
    figures.is_wide = choice->is_wide;
    figures.legend = choice->kind == FB_PARAMETER_SWEEP || choice->kind == FB_TRADEOFF
                         ? &selection->legend
                         : NULL;
    if (choice->kind == FB_WORST_INSTANCE)
        return stage_worst(results, choice, gallery);
    if (choice->kind == FB_TRADEOFF)
        return fb_stage_tradeoff(&figures, choice);
    return choice->kind <= FB_SCATTER ? fb_stage_chosen_distribution(&figures, choice->kind)
                                      : fb_stage_chosen_sweep(&figures, choice);
}

/* A figure for one column has one panel: by default the first measure's. */
static fb_figure_choice narrowed(fb_figure_choice choice)
{
    if (choice.kind != FB_TABLE && !choice.is_wide) {
        choice.variant = choice.variant == FB_EVERY ? 0 : choice.variant;
        choice.objective = choice.objective == FB_EVERY ? 0 : choice.objective;
    }
    choice.objective = choice.kind == FB_SCATTER ? FB_EVERY : choice.objective;
    return choice;
}

bool fb_make_chosen(const fb_results *results, const fb_figure_choice *choice, bool render,
                    fb_files *files)
{
    fb_arena arena = {0};
    fb_gallery gallery = {&arena, .look = choice->look};
    fb_selection selection;
    fb_figure_choice shown = narrowed(*choice);
    const char *name = fb_file_name(choice->out);
    bool ok = fb_select_results(&arena, results, &shown, &selection);
    if (ok && choice->kind == FB_TABLE) {
        fb_text table = {0};
        fb_write_chosen_table(&table, &selection.results, choice);
        ok = fb_files_add(files, name, &table);
    } else {
        ok = ok && stage_figure(results, choice, &selection, &gallery) &&
             fb_add_sources(&gallery, &selection.legend, name, choice->format, files);
        ok = ok && (!render || (check_gnuplot() && fb_add_drawing(&gallery, &selection.legend, name,
                                                                  choice->format, files)));
    }
    fb_files_free(&gallery.files);
    fb_arena_free(&arena);
    return ok;
}
