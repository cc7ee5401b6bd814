#include "jobs/merge.h"

#include "api/inputs.h"
#include "api/options.h"

enum { OUT, NO_RENDER, QUIET };

static bool list_shards(const fb_request *request, fb_arena *arena, fb_words *shards)
{
    for (size_t i = 0; i < request->input_count; i++) {
        const char *folder = fb_input_folder(&request->inputs[i]);
        if (folder == NULL || !fb_add_word(arena, shards, fb_arena_format(arena, "%s", folder)))
            return false;
    }
    return true;
}

static bool run(fb_request *request, fb_result *result)
{
    fb_words shards = {0};
    if (!fb_require_option(request, OUT) ||
        !fb_result_set_folder(result, fb_option_text(request, OUT)))
        return false;
    if (!list_shards(request, &result->arena, &shards) || !fb_promise_to_tidy_up())
        return false;
    fb_merge_request job = {shards.items, shards.count, result->folder,
                            !fb_is_given(request, NO_RENDER)};
    return fb_merge_shards(&job, &result->run, &result->files) &&
           fb_report_run(result, fb_is_given(request, QUIET));
}

const fb_command fb_command_merge = {
    .info = {.name = "merge",
             .usage = "DIR... --out DIR [OPTIONS]",
             .summary = "Join the shards of a run into the result that one run would give.",
             .example = "facbench merge results/uniform-shard-* --out results/uniform"},
    .options = {[OUT] = {"out", "DIR", "the result folder", .letter = 'o'},
                [NO_RENDER] = FB_NO_RENDER_OPTION,
                [QUIET] = FB_QUIET_OPTION},
    .least_inputs = 1,
    .most_inputs = SIZE_MAX,
    .run = run,
};
