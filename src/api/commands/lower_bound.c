#include "bounds/lower_bound.h"
#include "api/model_options.h"
#include "api/result.h"
#include "api/status.h"
#include "render/argument_output.h"
#include "render/wording.h"

#include "api/demand_options.h"
#include "bounds/design_file.h"
#include "bounds/solver_program.h"
#include "support/names.h"
#include "support/output.h"
#include "support/threads.h"

enum {
    VARIANT,
    OBJECTIVE,
    AGENTS,
    MODEL,
    DEMANDS = MODEL + FB_MODEL_OPTION_COUNT,
    SEED = DEMANDS + FB_DEMAND_OPTION_COUNT,
    EFFORT,
    THREADS,
    OUT,
    FORMAT
};
enum { MOST_AGENTS = 10000, SECONDS_PER_EFFORT = 40 };

/* The options become the keys of a file, so that both are read alike. */
static bool read_demands(fb_request *request, fb_bound_setting *setting, fb_demands *demands)
{
    fb_arena *arena = &request->arena;
    fb_model_spec *model = &setting->model;
    const fb_node *own =
        request->objective_count > 0 ? request->objectives[request->objective_count - 1] : NULL;
    const char *named = fb_option_text(request, OBJECTIVE);
    fb_node objective = {{fb_is_yaml_name(named) ? FB_UNNAMED_INPUT : NULL}, named};
    const char *error =
        fb_has_exact_prediction(model) ? "0" : fb_option_text(request, MODEL + FB_MODEL_PREDICTION);
    const fb_node *items[] = {fb_word_node(arena, "objective"), own != NULL ? own : &objective,
                              fb_word_node(arena, "error"),
                              fb_word_node(arena, model->limits_error ? error : "")};
    fb_node keys = {
        .text = "", .items = items, .count = 1 + model->limits_error, .kind = FB_MAPPING};
    *model = fb_with_any_prediction(*model);
    if (items[0] == NULL || items[2] == NULL || items[3] == NULL)
        return false;
    const fb_node *root = fb_with_demand_options(request, DEMANDS, &keys);
    return root != NULL &&
           fb_in_option(request, VARIANT,
                        fb_parse_variant(fb_option_text(request, VARIANT), &setting->variant)) &&
           fb_in_option(request, OBJECTIVE, fb_read_first_goal(root, setting)) &&
           fb_read_demands(root, setting) && fb_copy_demands(setting, demands);
}

static bool read_job(fb_request *request, fb_bound_setting *setting, fb_bound_request *job)
{
    fb_interval range;
    job->threads = fb_core_count();
    return fb_read_model_options(request, MODEL, &setting->model, &job->classes, &range) &&
           (setting->model.has_domain || (isinf(range.low) && isinf(range.high)) ||
            fb_fail_input("--domain: here it has two finite ends; write them as in 0,1")) &&
           read_demands(request, setting, &job->demands) &&
           fb_option_size(request, AGENTS, 1, MOST_AGENTS, &job->agents) &&
           fb_option_whole(request, SEED, 0, UINT64_MAX, &job->seed) &&
           fb_option_number(request, EFFORT, 1e-6, 1e6, &job->effort) &&
           fb_option_size(request, THREADS, 1, FB_MAX_THREADS, &job->threads);
}

static void report(fb_text *out, const fb_lower_bound *found, const char *path)
{
    fb_text line = {0};
    fb_write_argument_claim(out, &found->bound.argument);
    fb_text_format(&line, "The proof has %zu profiles, and was checked in exact fractions. ",
                   found->bound.argument.profiles.count);
    if (path != NULL)
        fb_text_format(&line, "It is in %s, and 'facbench verify' shows its steps. ", path);
    fb_text_format(&line,
                   "The search tried %s set-ups of up to %zu sites and %zu groups, and stops at a "
                   "ratio of %d. A higher bound may exist.",
                   fb_grouped_digits(found->summit.tried).text, found->summit.most_sites,
                   found->summit.most_groups, FB_HIGHEST_RATIO / FB_RATIO_UNIT);
    fb_write_wrapped(out, &line);
}

static bool deliver(const char *path, bool is_csv, fb_lower_bound *found, fb_result *result)
{
    fb_text *file = &found->bound.file;
    fb_text table = {0};
    if (path != NULL && !fb_write_output(path, file))
        return false;
    if (!found->was_complete)
        fb_notify("this search only struck outcomes out. With the SAT solver %s it also splits "
                  "into cases, "
                  "and may find more; install it (%s)",
                  fb_sat_program.name, fb_sat_program.advice);
    if (is_csv) {
        fb_write_argument_csv(&result->text, &found->bound.argument);
    } else {
        report(&result->text, found, path);
        fb_text_format(&result->text, "%s%s", path == NULL ? "\n" : "",
                       path == NULL ? file->bytes : "");
    }
    fb_write_argument_csv(&table, &found->bound.argument);
    return fb_files_add(&result->files, "bound.csv", &table) &&
           fb_files_add(&result->files, "bound.yaml", file);
}

static bool run(fb_request *request, fb_result *result)
{
    static const char *const formats[] = {"text", "csv"};
    const char *path = fb_option_text(request, OUT);
    fb_bound_setting setting = {0};
    fb_bound_request job = {0};
    fb_lower_bound found = {0};
    size_t format = 0;
    bool ok = read_job(request, &setting, &job) &&
              fb_option_choice(request, FORMAT, formats, FB_COUNT_OF(formats), &format) &&
              (path == NULL || fb_check_output(path));
    if (ok)
        fb_warn_of_long_work(job.effort * SECONDS_PER_EFFORT / (double)job.threads,
                             "lower --effort for a shorter search");
    ok = ok && fb_search_lower_bound(&job, &found) && deliver(path, format == 1, &found, result);
    fb_checked_bound_free(&found.bound);
    fb_pool_free(&setting.pool);
    return ok;
}

const fb_command fb_command_lower_bound = {
    .info = {.name = "lower-bound",
             .usage = "[--agents N] --out FILE [OPTIONS]",
             .summary = "Search for a ratio that no truthful mechanism can beat.\n"
                        "It writes a proof that 'facbench verify' checks.",
             .example = "facbench lower-bound --agents 3 --out bound.yaml"},
    .options = {[VARIANT] = {"variant", "V", "", "max", fb_variant_choice},
                [OBJECTIVE] = {"objective", "O", FB_OBJECTIVE_HELP, "social"},
                [AGENTS] = {"agents", "N", "hold the number of agents at N (default: any)"},
                FB_MODEL_OPTIONS,
                FB_DEMAND_OPTIONS,
                [SEED] = {"seed", "N", "the seed of the search", "1"},
                [EFFORT] = {"effort", "E", "how long to search; 1 is under a minute", "1"},
                [THREADS] = FB_THREADS_OPTION,
                [OUT] = {"out", "FILE", "write the proof here (default: print it)", .letter = 'o'},
                [FORMAT] = {"format", "F", "text, or csv for one row of figures", "text"}},
    .run = run,
};
