#include "api/inputs.h"
#include "api/options.h"
#include "jobs/publish.h"
#include "render/figures/single_figure.h"
#include "support/names.h"
#include "support/threads.h"

/* The options that choose one figure come first, in the order of their keys. */
enum {
    SCENARIO = FB_CHOOSE_SCENARIO,
    POINT = FB_CHOOSE_POINT,
    MECHANISM = FB_CHOICE_KEYS,
    FORMAT,
    NO_RENDER,
    QUIET,
    FOLDER
};

static bool read_formats(fb_request *request, unsigned *formats)
{
    fb_words list;
    if (!fb_option_list(request, FORMAT, &list))
        return false;
    *formats = list.count > 0 ? 0 : *formats == 0 ? FB_USUAL_FORMATS : *formats;
    for (size_t i = 0; i < list.count; i++) {
        size_t format = 0;
        if (!fb_find_name("format", list.items[i], fb_format_names, FB_FORMAT_COUNT, &format))
            return fb_in_option(request, FORMAT, false);
        *formats |= 1U << format;
    }
    return true;
}

static bool read_options(fb_request *request, const fb_experiment *experiment,
                         fb_figure_options *options)
{
    *options = fb_usual_figures(experiment, !fb_is_given(request, NO_RENDER), fb_core_count());
    const char *scenario = fb_option_text(request, SCENARIO);
    if (scenario != NULL &&
        !fb_in_option(request, SCENARIO,
                      fb_find_scenario(experiment, scenario, &options->scenario)))
        return false;
    size_t points = SIZE_MAX;
    for (size_t i = 0; i < experiment->scenario_count; i++)
        if ((scenario == NULL || i == options->scenario) &&
            experiment->scenarios[i].point_count < points)
            points = experiment->scenarios[i].point_count;
    return fb_option_size(request, POINT, 0, points - 1, &options->point) &&
           read_formats(request, &options->formats);
}

static bool lock_result(const char *directory, fb_folder *folder)
{
    fb_stored stored;
    bool ok = fb_stored_open(&stored, directory) && fb_folder_open(folder, directory);
    fb_stored_close(&stored);
    return ok;
}

static bool plot_in_place(fb_request *request, const char *directory)
{
    fb_stored stored = {0};
    fb_folder folder = {0};
    fb_figure_options options;
    /* Opened once to see that it is a result, and again under the lock. */
    bool ok = lock_result(directory, &folder);
    ok = ok && fb_stored_open(&stored, directory) && fb_stored_load_results(&stored);
    ok = ok && read_options(request, &stored.experiment, &options);
    ok = ok && fb_publish_again(&folder, &stored, &options);
    fb_folder_close(&folder, true);
    fb_stored_close(&stored);
    return ok;
}

static bool plot_into(fb_request *request, const char *directory)
{
    const fb_result *source = request->inputs[0].result;
    if (source == NULL || source->run.results.experiment == NULL)
        return fb_fail_input("'folder' takes the result of a whole run; add one to the request");
    fb_figure_options options;
    return read_options(request, &source->run.experiment, &options) &&
           fb_publish_copy(directory, &source->run.results, &source->files, &options);
}

static bool read_wish(fb_request *request, fb_figure_wish *wish)
{
    for (size_t key = 0; key < FB_CHOICE_KEYS; key++)
        wish->values[key] = key == FB_CHOOSE_INTERVALS && fb_is_given(request, key)
                                ? "true"
                                : fb_option_text(request, key);
    wish->labels =
        fb_arena_allocate(&request->arena, request->mechanisms.count, sizeof *wish->labels);
    for (size_t i = 0; wish->labels != NULL && i < request->mechanisms.count; i++) {
        const fb_mechanism_source *source = &request->mechanisms.items[i];
        wish->labels[wish->label_count++] = source->entry != NULL  ? source->entry->text
                                            : source->text != NULL ? source->text
                                                                   : source->callback.label;
    }
    if (fb_is_given(request, FORMAT) || fb_is_given(request, FOLDER))
        return fb_fail_input("one figure's format is the ending of --out; leave out --format");
    return wish->labels != NULL;
}

static bool plot_one(fb_request *request, fb_result *result)
{
    fb_stored room = {0};
    fb_figure_wish wish = {0};
    fb_figure_choice choice;
    size_t key = 0;
    const fb_stored *stored =
        read_wish(request, &wish) ? fb_input_run(&request->inputs[0], &room) : NULL;
    bool ok = stored != NULL;
    if (ok && !fb_choose_figure(&request->arena, &stored->experiment, &wish, &choice, &key))
        ok = fb_in_option(request, key, false);
    if (ok) {
        fb_files files = {0};
        ok = fb_write_beside(
            choice.out, &files,
            fb_make_chosen(&stored->results, &choice, !fb_is_given(request, NO_RENDER), &files));
    }
    if (ok && !fb_is_given(request, QUIET))
        fb_text_format(
            &result->text, "Wrote %s%s\n",
            fb_is_given(request, NO_RENDER) && choice.kind != FB_TABLE ? "the script for " : "",
            choice.out);
    fb_stored_close(&room);
    return ok;
}

static bool plot_kept_figure(const fb_request *request, const fb_files *files)
{
    fb_figure_look look;
    const char *path = fb_option_text(request, FB_CHOOSE_OUT);
    return fb_require_option(request, FB_CHOOSE_OUT) &&
           fb_option_look(request, FB_CHOOSE_OUT, FB_CHOOSE_WIDTH, &look) &&
           fb_check_figure_path(path) && fb_draw_kept_figure(files, look, path);
}

static bool run(fb_request *request, fb_result *result)
{
    const fb_result *given = request->inputs[0].result;
    if (given != NULL && fb_has_kept_figure(&given->files))
        return plot_kept_figure(request, &given->files);
    for (size_t option = 0; option <= MECHANISM; option++)
        if (option != SCENARIO && option != POINT && fb_is_given(request, option))
            return plot_one(request, result);
    bool is_copy = fb_is_given(request, FOLDER);
    const char *directory =
        is_copy ? fb_option_text(request, FOLDER) : fb_input_folder(&request->inputs[0]);
    if (directory == NULL || !fb_result_set_folder(result, directory))
        return false;
    if (!(is_copy ? plot_into : plot_in_place)(request, directory))
        return false;
    if (!fb_is_given(request, QUIET))
        fb_text_format(&result->text, "Wrote plots/, table.tex and report.html in %s\n", directory);
    return true;
}

const fb_command fb_command_plot = {
    .info = {.name = "plot",
             .usage = "DIR [--format pdf,png,svg,tex] [OPTIONS]\n       facbench plot DIR --kind "
                      "KIND --out FILE [OPTIONS]",
             .summary = "Make one figure or table, or all of them again, from stored results.",
             .example = "facbench plot results/uniform --kind sweep --variant max --out mean.pdf"},
    .options =
        {[FB_CHOOSE_KIND] =
             {"kind", "KIND",
              "cdf, tail, box, scatter, sweep, parameter, heat, tradeoff, worst, table"},
         [FB_CHOOSE_OUT] = {"out", "FILE", "for one figure: .pdf, .png, .svg or .tex",
                            .letter = 'o'},
         [SCENARIO] = {"scenario", "NAME",
                       "draw only this one (for one figure, default: the first)"},
         [POINT] = {"point", "P", "the point that is shown, from 0 (default: the last)"},
         [FB_CHOOSE_VARIANT] = {"variant", "V",
                                "one of the run's (default: the first; in a table, all)"},
         [FB_CHOOSE_OBJECTIVE] = {"objective", "O", "likewise"},
         [FB_CHOOSE_STATISTIC] = {"statistic", "S",
                                  "mean, p50, p90, p99, or max for the largest ratio"},
         [FB_CHOOSE_SCALE] = {"scale", "S",
                              "of the ratio: auto, linear, log, or excess for log(ratio - 1)"},
         [FB_CHOOSE_X] = {"x", "KEY", "what a sweep goes along: a scenario's key, or a parameter"},
         [FB_CHOOSE_INTERVALS] = {"intervals", NULL, "give a table's means their 95% intervals"},
         [FB_CHOOSE_WIDTH] =
             {"width", "W",
              "column, a length such as 7.2cm, or page with a panel for each measure"},
         [FB_CHOOSE_AXIS] = FB_AXIS_OPTION,
         [MECHANISM] = {FB_MECHANISM_OPTION_NAME, "LABEL", "show only these (default: all)",
                        .letter = 'm', .repeats = true},
         [FORMAT] = {"format", "LIST", "for all: any of pdf, png, svg and tex (default: the run's)",
                     .repeats = true},
         [NO_RENDER] = FB_NO_RENDER_OPTION,
         [QUIET] = FB_QUIET_OPTION,
         [FOLDER] = {"folder", "DIR", "write all of the result that was added here",
                     .is_library_only = true}},
    .least_inputs = 1,
    .most_inputs = 1,
    .run = run,
};
