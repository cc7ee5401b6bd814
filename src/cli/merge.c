#include "report/merge.h"

#include "cli/commands.h"
#include "cli/terminal.h"

enum { OUT, NO_RENDER, QUIET };

static bool run(fb_arguments *arguments, fb_text *out)
{
    fb_merge_request request = {arguments->operands.items, arguments->operands.count,
                                fb_option_text(arguments, OUT), !fb_is_given(arguments, NO_RENDER),
                                fb_print_notice};
    fb_stored merged = {0};
    fb_catch_stop_signals();
    bool ok = fb_require_option(arguments, OUT) && fb_merge_shards(&request, &merged);
    if (ok)
        arguments->has_finding =
            fb_report_run(out, &merged.results, request.out, fb_is_given(arguments, QUIET));
    fb_stored_close(&merged);
    return ok;
}

const fb_command fb_merge_command = {
    .name = "merge",
    .usage = "DIR... --out DIR [OPTIONS]",
    .summary = "Join the shards of a run into the result that one run would give.",
    .example = "facbench merge results/uniform-shard-* --out results/uniform",
    .options = {[OUT] = {"out", "DIR", "the result folder", .letter = 'o'},
                [NO_RENDER] = FB_NO_RENDER_OPTION,
                [QUIET] = FB_QUIET_OPTION},
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .run = run,
};
