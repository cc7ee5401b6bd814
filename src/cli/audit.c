#include "cli/search_options.h"
#include "report/search_output.h"

enum { LIE = FB_SEARCH_OPTION_COUNT, COALITION, AGENTS };
enum { MOST_AGENTS = 100000 };

static bool search(fb_arguments *arguments, const fb_search_options *options, fb_text *out)
{
    fb_audit_request request = {.rule = &options->rule,
                                .variant = options->variant,
                                .sites = options->sites,
                                .seed = options->seed,
                                .effort = options->effort,
                                .threads = options->threads};
    fb_audit_result result;
    size_t kind = 0;
    if (!fb_option_choice(arguments, LIE, fb_lie_names, FB_COUNT_OF(fb_lie_names), &kind) ||
        !fb_option_size(arguments, COALITION, 1, FB_LARGEST_COALITION, &request.coalition) ||
        !fb_option_size(arguments, AGENTS, 1, MOST_AGENTS, &request.agents))
        return false;
    request.kind = (fb_lie_kind)kind;
    if (!fb_audit(&request, &result) ||
        (result.is_found && options->out != NULL && !fb_save_sketch(options->out, &result.sketch)))
        return false;
    fb_write_audit(out, &request, &result, options->format);
    arguments->has_finding = result.is_found;
    return true;
}

static bool run(fb_arguments *arguments, fb_text *out)
{
    return fb_run_search(arguments, search, out);
}

const fb_command fb_audit_command = {
    .name = "audit",
    .usage = "-m MECH [--lie position|approval|both] [--out FILE] [OPTIONS]",
    .summary = "Search for a profitable lie.\n"
               "Exits 1 if it finds one. 'facbench eval' on the instance shows the gain.",
    .example = "facbench audit -m majority-median --out lie.yaml",
    .options = {FB_SEARCH_OPTIONS,
                [LIE] = {"lie", "KIND", "what may be false: position, approval or both",
                         "position"},
                [COALITION] = {"coalition", "K", "up to K agents lie together, and all must gain",
                               "1"},
                [AGENTS] = {"agents", "N", "hold the number of agents at N (default: up to 200)"}},
    .run = run,
};
