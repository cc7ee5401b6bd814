#include "api/inputs.h"
#include "api/options.h"
#include "render/search_output.h"
#include "runner/plan.h"
#include "support/threads.h"
#include <math.h>

enum { MECHANISM, SEED, SAMPLES, THREADS, FORMAT, TRUST };

static bool read_options(const fb_request *request, fb_experiment *experiment, size_t *threads,
                         size_t *format)
{
    static const char *const formats[] = {[FB_TABLE_TEXT] = "table", [FB_TABLE_CSV] = "csv"};
    return fb_option_whole(request, SEED, 0, UINT64_MAX, &experiment->seed) &&
           fb_option_whole(request, SAMPLES, 1, FB_MAX_SAMPLES, &experiment->samples) &&
           fb_option_size(request, THREADS, 1, FB_MAX_THREADS, threads) &&
           fb_option_choice(request, FORMAT, formats, FB_COUNT_OF(formats), format);
}

static void warn_if_slow(const fb_experiment *experiment, size_t threads)
{
    double nanoseconds = 0;
    for (size_t i = 0; i < experiment->point_count; i++) {
        double agents = (double)experiment->points[i].population.agents;
        nanoseconds += 2 * agents * (100 + 2 * agents);
    }
    double series = (double)(experiment->mechanism_count * experiment->point_count);
    fb_warn_of_long_work(1e-9 * nanoseconds * (double)experiment->mechanism_count *
                             (double)experiment->samples / fmin((double)threads, series),
                         "every agent tries two lies, so use fewer agents or --samples");
}

static bool survey(const fb_request *request, fb_experiment *experiment, fb_result *result)
{
    size_t threads = 0;
    size_t format = 0;
    if (!read_options(request, experiment, &threads, &format) ||
        !fb_plan_threads(experiment, &threads))
        return false;
    if (fb_classes_of(experiment->model) == FB_BOTH)
        return fb_fail_input(
            "with %s nobody has an approval to lie about; 'facbench audit' tries false positions",
            fb_name_of_model(experiment->model).text);
    if (!fb_load_trusted_code(request, TRUST, experiment))
        return false;
    warn_if_slow(experiment, threads);
    fb_misreport_stats *entries =
        fb_arena_allocate(&result->arena, experiment->point_count * experiment->mechanism_count,
                          experiment->variant_count * sizeof *entries);
    if (entries == NULL || !fb_promise_to_tidy_up() || !fb_survey(experiment, threads, entries))
        return false;
    fb_text table = {0};
    fb_write_survey(&result->text, experiment, entries, (fb_table_format)format);
    fb_write_survey(&table, experiment, entries, FB_TABLE_CSV);
    return fb_files_add(&result->files, "survey.csv", &table);
}

static bool run(fb_request *request, fb_result *result)
{
    fb_experiment experiment;
    bool ok = fb_input_experiment(request, &experiment) && survey(request, &experiment, result);
    fb_experiment_free(&experiment);
    return ok;
}

const fb_command fb_command_survey = {
    .info =
        {.name = "survey",
         .usage = "CONFIG [OPTIONS]",
         .summary =
             "Count how often a false approval pays on a config's instances.\n"
             "Every agent tries both false approvals, so the time grows with the square of their "
             "number.",
         .example = "facbench survey configs/normal.yaml --samples 200"},
    .options = {[MECHANISM] = FB_MECHANISM_OVERRIDE_OPTION,
                [SEED] = FB_SEED_OVERRIDE_OPTION,
                [SAMPLES] = FB_SAMPLES_OVERRIDE_OPTION,
                [THREADS] = FB_THREADS_OPTION,
                [FORMAT] = {"format", "F", "table or csv", "table"},
                [TRUST] = FB_TRUST_OPTION},
    .least_inputs = 1,
    .most_inputs = 1,
    .run = run,
};
