#include "cli/commands.h"
#include "cli/terminal.h"
#include "report/search_output.h"
#include "runner/plan.h"
#include "support/threads.h"

enum { SEED, SAMPLES, THREADS, FORMAT, TRUST };

static bool run(fb_arguments *arguments, fb_text *out)
{
    static const char *const formats[] = {[FB_TABLE_TEXT] = "table", [FB_TABLE_CSV] = "csv"};
    fb_experiment experiment;
    fb_temptation *entries = NULL;
    size_t threads = 0;
    size_t format = 0;
    bool ok = fb_read_experiment(arguments->operands.items[0], &experiment) &&
              fb_option_whole(arguments, SEED, 0, UINT64_MAX, &experiment.seed) &&
              fb_option_whole(arguments, SAMPLES, 1, FB_MAX_SAMPLES, &experiment.samples) &&
              fb_option_size(arguments, THREADS, 1, FB_MAX_THREADS, &threads) &&
              fb_option_choice(arguments, FORMAT, formats, FB_COUNT_OF(formats), &format) &&
              fb_plan_threads(&experiment, &threads) &&
              fb_experiment_load_code(&experiment, fb_is_given(arguments, TRUST));
    fb_catch_stop_signals();
    ok = ok &&
         (entries =
              fb_arena_allocate(&arguments->arena, experiment.point_count * experiment.rule_count,
                                experiment.variant_count * sizeof *entries)) != NULL &&
         fb_survey(&experiment, threads, entries);
    if (ok)
        fb_write_survey(out, &experiment, entries, (fb_table_format)format);
    fb_experiment_free(&experiment);
    return ok;
}

const fb_command fb_survey_command = {
    .name = "survey",
    .usage = "CONFIG [OPTIONS]",
    .summary = "Count how often a false approval pays on a config's instances.\n"
               "Every agent tries both false approvals, so the time grows with the square of their "
               "number.",
    .example = "facbench survey configs/normal.yaml --samples 200",
    .options = {[SEED] = FB_SEED_OVERRIDE_OPTION,
                [SAMPLES] = FB_SAMPLES_OVERRIDE_OPTION,
                [THREADS] = FB_THREADS_OPTION,
                [FORMAT] = {"format", "F", "table or csv", "table"},
                [TRUST] = FB_TRUST_OPTION},
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
