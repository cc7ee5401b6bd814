#include "cli/commands.h"
#include "cli/terminal.h"
#include "report/job.h"
#include "support/threads.h"

#include <inttypes.h>
#include <stdio.h>

enum { OUT, SEED, SAMPLES, THREADS, SHARD, RESUME, CHECKPOINT, NO_RENDER, TRUST, QUIET };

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

static bool read_options(fb_arguments *arguments, fb_experiment *experiment, fb_job *job)
{
    const char *shard = fb_option_text(arguments, SHARD);
    *job = (fb_job){.directory = fb_option_text(arguments, OUT),
                    .resume = fb_is_given(arguments, RESUME),
                    .render = !fb_is_given(arguments, NO_RENDER),
                    .checkpoint_seconds = FB_CHECKPOINT_SECONDS,
                    .on_progress = fb_is_given(arguments, QUIET) ? NULL : fb_show_progress,
                    .notify = fb_print_notice};
    return fb_option_whole(arguments, SEED, 0, UINT64_MAX, &experiment->seed) &&
           fb_option_whole(arguments, SAMPLES, 1, FB_MAX_SAMPLES, &experiment->samples) &&
           fb_option_size(arguments, THREADS, 1, FB_MAX_THREADS, &job->threads) &&
           fb_option_number(arguments, CHECKPOINT, 0, 1e9, &job->checkpoint_seconds) &&
           (shard == NULL ||
            fb_in_option(arguments, SHARD, fb_parse_shard(shard, &experiment->shard))) &&
           (job->directory != NULL ||
            (job->directory = default_directory(&arguments->arena, experiment)) != NULL);
}

static bool run(fb_arguments *arguments, fb_text *out)
{
    fb_experiment experiment;
    fb_results results = {0};
    fb_job job = {0};
    bool quiet = fb_is_given(arguments, QUIET);
    bool ok = fb_read_experiment(arguments->operands.items[0], &experiment) &&
              read_options(arguments, &experiment, &job) &&
              fb_experiment_load_code(&experiment, fb_is_given(arguments, TRUST));
    fb_catch_stop_signals();
    ok = ok && fb_run_job(&experiment, &job, &results);
    if (ok && experiment.shard.count == 0)
        arguments->has_finding = fb_report_run(out, &results, job.directory, quiet);
    else if (ok && !quiet)
        snprintf(fb_closing_notice, sizeof fb_closing_notice,
                 "Shard %" PRIu64 " of %" PRIu64 " is in %s. 'facbench merge' joins the shards.",
                 experiment.shard.number, experiment.shard.count, job.directory);
    fb_results_free(&results);
    fb_experiment_free(&experiment);
    return ok;
}

const fb_command fb_run_command = {
    .name = "run",
    .usage = "CONFIG [OPTIONS]",
    .summary = "Sample a config's instances; write CSV files, figures and a report.\n"
               "Exits 1 if a published bound is exceeded or an expectation fails.",
    .example = "facbench run configs/uniform.yaml --samples 1e5 --out results/large",
    .options = {[OUT] = {"out", "DIR", "the result folder (default: results/NAME)", .letter = 'o'},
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
                [QUIET] = FB_QUIET_OPTION},
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
