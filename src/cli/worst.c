#include "cli/search_options.h"
#include "report/evaluation.h"
#include "report/search_output.h"
#include "support/names.h"

enum { AGENTS = FB_SEARCH_OPTION_COUNT, OBJECTIVE, WITHOUT, PLOT };

static bool read_classes(fb_arguments *arguments, fb_set *classes)
{
    fb_words left_out;
    if (!fb_option_list(arguments, WITHOUT, &left_out))
        return false;
    *classes = FB_EVERYONE;
    for (size_t i = 0; i < left_out.count; i++) {
        size_t index = 0;
        if (!fb_find_name("class", left_out.items[i], fb_class_names, FB_CLASS_COUNT, &index))
            return false;
        *classes &= ~(1U << index);
    }
    return *classes != 0 || fb_fail_input("no class is left; leave out at most two");
}

static bool draw(const fb_worst_request *request, const fb_sketch *sketch, const char *path)
{
    fb_profile profile = fb_sketch_profile(sketch);
    fb_trial trial = {.profile = &profile,
                      .rules = request->rule,
                      .rule_count = 1,
                      .measures = &request->measure,
                      .measure_count = 1};
    bool ok = fb_trial_run(&trial) && fb_draw_trial(&trial, path);
    fb_trial_free(&trial);
    return ok;
}

static bool search(fb_arguments *arguments, const fb_search_options *options, fb_text *out)
{
    const char *plot = fb_option_text(arguments, PLOT);
    fb_worst_request request = {.rule = &options->rule,
                                .measure.variant = options->variant,
                                .shape.sites = options->sites,
                                .seed = options->seed,
                                .effort = options->effort,
                                .threads = options->threads};
    fb_worst_found found;
    if (!fb_require_option(arguments, AGENTS) ||
        !fb_option_size(arguments, AGENTS, 1, FB_MAX_AGENTS, &request.agents) ||
        !fb_in_option(
            arguments, OBJECTIVE,
            fb_parse_objective(fb_option_text(arguments, OBJECTIVE), &request.measure.objective)) ||
        !fb_in_option(arguments, WITHOUT, read_classes(arguments, &request.shape.classes)) ||
        (plot != NULL && !fb_check_figure_path(plot)) || !fb_search_worst(&request, &found) ||
        (options->out != NULL && !fb_save_sketch(options->out, &found.sketch)) ||
        (plot != NULL && !draw(&request, &found.sketch, plot)))
        return false;
    fb_write_worst(out, &request, &found, options->format);
    arguments->has_finding =
        fb_exceeds_bound(fb_fraction_value(found.ratio),
                         fb_rule_bound(request.rule, request.measure, request.agents));
    return true;
}

static bool run(fb_arguments *arguments, fb_text *out)
{
    return fb_run_search(arguments, search, out);
}

const fb_command fb_worst_command = {
    .name = "worst",
    .usage = "-m MECH --agents N [--out FILE] [OPTIONS]",
    .summary = "Search for the instance on which a mechanism's ratio is largest.\n"
               "The result is a lower bound. Exits 1 if it exceeds the published bound.",
    .example = "facbench worst -m conditional-median --agents 7 --objective max --out worst.yaml",
    .options = {FB_SEARCH_OPTIONS, [AGENTS] = {"agents", "N", "the number of agents"},
                [OBJECTIVE] = {"objective", "O", "social, max, top-K or top-P%", "social"},
                [WITHOUT] = {"without", "CLASS", "leave out a class: f1, f2 or both",
                             .repeats = true},
                [PLOT] = {"plot", "FILE", "draw the instance: .pdf, .png, .svg or .tex"}},
    .run = run,
};
