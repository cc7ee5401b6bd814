#include "cli/commands.h"
#include "cli/terminal.h"
#include "report/publish.h"
#include "support/names.h"
#include "support/threads.h"

enum { FORMAT, SCENARIO, POINT, NO_RENDER, QUIET };

static bool read_formats(fb_arguments *arguments, unsigned *formats)
{
    fb_words list;
    if (!fb_option_list(arguments, FORMAT, &list))
        return false;
    *formats = list.count > 0 ? 0 : *formats == 0 ? FB_USUAL_FORMATS : *formats;
    for (size_t i = 0; i < list.count; i++) {
        size_t format = 0;
        if (!fb_find_name("format", list.items[i], fb_format_names, FB_FORMAT_COUNT, &format))
            return fb_in_option(arguments, FORMAT, false);
        *formats |= 1U << format;
    }
    return true;
}

static bool read_options(fb_arguments *arguments, const fb_experiment *experiment,
                         fb_figure_options *options)
{
    *options = fb_usual_figures(experiment, !fb_is_given(arguments, NO_RENDER), fb_core_count());
    const char *scenario = fb_option_text(arguments, SCENARIO);
    if (scenario != NULL &&
        !fb_in_option(arguments, SCENARIO,
                      fb_find_scenario(experiment, scenario, &options->scenario)))
        return false;
    size_t points = SIZE_MAX;
    for (size_t i = 0; i < experiment->scenario_count; i++)
        if ((scenario == NULL || i == options->scenario) &&
            experiment->scenarios[i].point_count < points)
            points = experiment->scenarios[i].point_count;
    return fb_option_size(arguments, POINT, 0, points - 1, &options->point) &&
           read_formats(arguments, &options->formats);
}

static bool run(fb_arguments *arguments, fb_text *out)
{
    const char *directory = arguments->operands.items[0];
    fb_stored stored;
    fb_folder folder = {0};
    fb_figure_options options;
    fb_catch_stop_signals();
    /* Opened once to see that it is a result, and again under the lock. */
    bool ok =
        fb_stored_open(&stored, directory) && fb_folder_open(&folder, directory, fb_print_notice);
    fb_stored_close(&stored);
    ok = ok && fb_stored_open(&stored, directory) && fb_stored_load_results(&stored) &&
         read_options(arguments, &stored.experiment, &options) &&
         fb_publish_again(&folder, &stored, &options);
    if (ok && !fb_is_given(arguments, QUIET))
        fb_text_format(out, "Wrote plots/, table.tex and report.html in %s\n", directory);
    fb_folder_close(&folder, true);
    fb_stored_close(&stored);
    return ok;
}

const fb_command fb_plot_command = {
    .name = "plot",
    .usage = "DIR [--format pdf,png,svg,tex] [OPTIONS]",
    .summary = "Make the figures, the table and the report again from stored results.",
    .example = "facbench plot results/uniform --format tex --point 2",
    .options = {[FORMAT] = {"format", "LIST", "any of pdf, png, svg and tex (default: the run's)",
                            .repeats = true},
                [SCENARIO] = {"scenario", "NAME",
                              "draw only this one, with all single-column panels"},
                [POINT] = {"point", "P",
                           "the point whose distributions are shown (default: the last)"},
                [NO_RENDER] = FB_NO_RENDER_OPTION,
                [QUIET] = FB_QUIET_OPTION},
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
