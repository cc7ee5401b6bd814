#include "jobs/run.h"
#include "api/inputs.h"
#include "api/options.h"
#include "runner/forecast.h"
#include "support/caller.h"
#include "support/threads.h"

#include <inttypes.h>

enum {
    OUT,
    MECHANISM,
    SEED,
    SAMPLES,
    THREADS,
    SHARD,
    RESUME,
    CHECKPOINT,
    NO_RENDER,
    TRUST,
    QUIET,
    IN_MEMORY
};

/* The name is a user's text, so it must not lead out of results/. */
static const char *default_directory(fb_arena *arena, const fb_experiment *experiment)
{
    static const char parent[] = "results/";
    fb_shard shard = experiment->shard;
    char *path = shard.count == 0
                     ? fb_arena_format(arena, "%s%s", parent, experiment->name)
                     : fb_arena_format(arena, "%s%s-shard-%" PRIu64 "-of-%" PRIu64, parent,
                                       experiment->name, shard.number, shard.count);
    if (path == NULL)
        return NULL;
    char *name = path + strlen(parent);
    for (char *byte = name; *byte != '\0'; byte++)
        if (*byte == '/' || (*byte == '.' && byte == name))
            *byte = '_';
    return path;
}

static bool read_overrides(const fb_request *request, fb_experiment *experiment)
{
    const char *shard = fb_option_text(request, SHARD);
    if (!fb_option_whole(request, SEED, 0, UINT64_MAX, &experiment->seed) ||
        !fb_option_whole(request, SAMPLES, 1, FB_MAX_SAMPLES, &experiment->samples))
        return false;
    return shard == NULL || fb_in_option(request, SHARD, fb_parse_shard(shard, &experiment->shard));
}

static bool check_needs_no_folder(const fb_request *request, const fb_experiment *experiment)
{
    static const size_t for_folders[] = {OUT, RESUME, CHECKPOINT};
    for (size_t i = 0; i < FB_COUNT_OF(for_folders); i++)
        if (fb_is_given(request, for_folders[i]))
            return fb_in_option(request, for_folders[i],
                                fb_fail_input("a run in memory has no folder; leave one out"));
    return experiment->shard.count == 0 ||
           fb_fail_input("a shard needs a folder, so it cannot be run in memory");
}

static bool choose_folder(const fb_request *request, fb_result *result)
{
    const fb_experiment *experiment = &result->run.experiment;
    if (fb_is_given(request, IN_MEMORY))
        return check_needs_no_folder(request, experiment);
    if (fb_is_given(request, OUT))
        return fb_result_set_folder(result, fb_option_text(request, OUT));
    result->folder = default_directory(&result->arena, experiment);
    return result->folder != NULL;
}

static bool read_job(const fb_request *request, const char *folder, fb_job *job)
{
    *job = (fb_job){.directory = folder,
                    .resume = fb_is_given(request, RESUME),
                    .render = !fb_is_given(request, NO_RENDER),
                    .checkpoint_seconds = FB_CHECKPOINT_SECONDS};
    return fb_option_size(request, THREADS, 1, FB_MAX_THREADS, &job->threads) &&
           fb_option_number(request, CHECKPOINT, 0, 1e9, &job->checkpoint_seconds);
}

static bool report_shard(fb_result *result, fb_shard shard)
{
    result->remark = fb_arena_format(&result->arena,
                                     "Shard %" PRIu64 " of %" PRIu64
                                     " is in %s. 'facbench merge' joins the shards.",
                                     shard.number, shard.count, result->folder);
    return result->remark != NULL;
}

static bool run(fb_request *request, fb_result *result)
{
    fb_experiment *experiment = &result->run.experiment;
    fb_job job;
    if (!fb_input_experiment(request, experiment) || !read_overrides(request, experiment))
        return false;
    if (!choose_folder(request, result) || !read_job(request, result->folder, &job))
        return false;
    if (!fb_load_trusted_code(request, TRUST, experiment))
        return false;
    fb_warn_of_slow_point(experiment);
    if (!fb_run_job(experiment, &job, &result->run.results, &result->files))
        return false;
    bool quiet = fb_is_given(request, QUIET);
    if (experiment->shard.count == 0)
        return fb_report_run(result, quiet);
    return quiet || report_shard(result, experiment->shard);
}

const fb_command fb_command_run = {
    .info = {.name = "run",
             .usage = "CONFIG [OPTIONS]",
             .summary = "Sample a config's instances; write CSV files, figures and a report.\n"
                        "Exits 1 if a claimed bound is exceeded or an expectation fails.",
             .example = "facbench run configs/uniform.yaml --samples 1e5 --out results/large"},
    .options = {[OUT] = {"out", "DIR", "the result folder (default: results/NAME)", .letter = 'o'},
                [MECHANISM] = FB_MECHANISM_OVERRIDE_OPTION,
                [SEED] = FB_SEED_OVERRIDE_OPTION,
                [SAMPLES] = FB_SAMPLES_OVERRIDE_OPTION,
                [THREADS] = FB_THREADS_OPTION,
                [SHARD] = {"shard", "I/N", "run only part I of N, counting from 1"},
                [RESUME] = {"resume", NULL,
                            "go on from the checkpoint in the result folder, if there is one"},
                [CHECKPOINT] = {"checkpoint", "SECONDS",
                                "the longest time between checkpoints (default: 30)"},
                [NO_RENDER] = FB_NO_RENDER_OPTION,
                [TRUST] = FB_TRUST_OPTION,
                [QUIET] = FB_QUIET_OPTION,
                [IN_MEMORY] = {"in-memory", NULL, "write nothing to disk",
                               .is_library_only = true}},
    .least_inputs = 1,
    .most_inputs = 1,
    .run = run,
};
