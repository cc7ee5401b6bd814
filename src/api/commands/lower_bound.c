#include "bounds/lower_bound.h"
#include "api/model_options.h"
#include "api/result.h"
#include "render/argument_output.h"
#include "render/wording.h"

#include "support/output.h"
#include "support/threads.h"

enum {
    VARIANT,
    OBJECTIVE,
    AGENTS,
    MODEL,
    SEED = MODEL + FB_MODEL_OPTION_COUNT,
    EFFORT,
    THREADS,
    OUT,
    FORMAT
};
enum { MOST_AGENTS = 10000, SECONDS_PER_EFFORT = 40 };

static bool read_job(fb_request *request, fb_bound_request *job)
{
    job->threads = fb_core_count();
    return fb_in_option(
               request, VARIANT,
               fb_parse_variant(fb_option_text(request, VARIANT), &job->measure.variant)) &&
           fb_in_option(request, OBJECTIVE,
                        fb_parse_exact_objective(fb_option_text(request, OBJECTIVE),
                                                 &job->measure.objective)) &&
           fb_read_model_options(request, MODEL, &job->model, &job->classes,
                                 &(fb_interval){0, 0}) &&
           (fb_is_classic(&job->model) ||
            fb_fail_input("lower bounds cover the classic models on the line, and not %s",
                          fb_name_of_model(job->model).text)) &&
           fb_option_size(request, AGENTS, 1, MOST_AGENTS, &job->agents) &&
           fb_option_whole(request, SEED, 0, UINT64_MAX, &job->seed) &&
           fb_option_number(request, EFFORT, 1e-6, 1e6, &job->effort) &&
           fb_option_size(request, THREADS, 1, FB_MAX_THREADS, &job->threads);
}

/* The search is not trusted: what it writes is read back and checked as any other file is. */
static bool check_again(fb_text *file, fb_bound_argument *argument)
{
    const fb_node *root =
        fb_text_ok(file) ? fb_parse_yaml(&argument->pool.arena, "the proof", file) : NULL;
    return root != NULL && fb_read_argument(root, argument) && fb_check_argument(argument) &&
           (fb_is_valid(argument) || fb_fail_system("the search's proof does not verify"));
}

static void report(fb_text *out, const fb_lower_bound *found, const fb_bound_argument *argument,
                   const char *path)
{
    fb_text line = {0};
    fb_write_argument_claim(out, argument);
    fb_text_format(&line, "The proof has %zu profiles, and was checked in exact fractions. ",
                   found->profile_count);
    if (path != NULL)
        fb_text_format(&line, "It is in %s, and 'facbench verify' shows its steps. ", path);
    fb_text_format(&line,
                   "The search tried %s set-ups of up to %zu sites and %zu groups, and stops at a "
                   "ratio of %d. A higher bound may exist.",
                   fb_grouped_digits(found->tried).text, found->most_sites, found->most_groups,
                   FB_HIGHEST_RATIO / FB_RATIO_UNIT);
    fb_write_wrapped(out, &line);
}

static bool deliver(const fb_request *request, bool is_csv, const fb_lower_bound *found,
                    fb_text *file, fb_result *result)
{
    const char *path = fb_option_text(request, OUT);
    fb_bound_argument argument = {0};
    fb_text table = {0};
    bool ok = check_again(file, &argument) && (path == NULL || fb_write_output(path, file));
    if (ok && is_csv) {
        fb_write_argument_csv(&result->text, &argument);
    } else if (ok) {
        report(&result->text, found, &argument, path);
        fb_text_format(&result->text, "%s%s", path == NULL ? "\n" : "",
                       path == NULL ? file->bytes : "");
    }
    if (ok)
        fb_write_argument_csv(&table, &argument);
    fb_pool_free(&argument.pool);
    return ok && fb_files_add(&result->files, "bound.csv", &table) &&
           fb_files_add(&result->files, "bound.yaml", file);
}

static bool run(fb_request *request, fb_result *result)
{
    static const char *const formats[] = {"text", "csv"};
    const char *path = fb_option_text(request, OUT);
    fb_bound_request job = {0};
    size_t format = 0;
    if (!read_job(request, &job) ||
        !fb_option_choice(request, FORMAT, formats, FB_COUNT_OF(formats), &format) ||
        (path != NULL && !fb_check_output(path)))
        return false;
    fb_warn_of_long_work(job.effort * SECONDS_PER_EFFORT / (double)job.threads,
                         "lower --effort for a shorter search");
    fb_lower_bound found = {0};
    fb_text file = {0};
    bool ok = fb_search_lower_bound(&job, &found);
    if (ok)
        fb_write_lower_bound(&file, &job, &found);
    ok = ok && deliver(request, format == 1, &found, &file, result);
    fb_text_free(&file);
    fb_lower_bound_free(&found);
    return ok;
}

const fb_command fb_command_lower_bound = {
    .info = {.name = "lower-bound",
             .usage = "[--agents N] --out FILE [OPTIONS]",
             .summary = "Search for a ratio that no deterministic truthful mechanism can beat.\n"
                        "It writes a proof that 'facbench verify' checks.",
             .example = "facbench lower-bound --agents 3 --out bound.yaml"},
    .options = {[VARIANT] = {"variant", "V", "", "max", fb_variant_choice},
                [OBJECTIVE] = {"objective", "O", "social, max, top-K or top-P%", "social"},
                [AGENTS] = {"agents", "N", "hold the number of agents at N (default: any)"},
                FB_MODEL_OPTIONS,
                [SEED] = {"seed", "N", "the seed of the search", "1"},
                [EFFORT] = {"effort", "E", "how long to search; 1 is under a minute", "1"},
                [THREADS] = FB_THREADS_OPTION,
                [OUT] = {"out", "FILE", "write the proof here (default: print it)", .letter = 'o'},
                [FORMAT] = {"format", "F", "text, or csv for one row of figures", "text"}},
    .run = run,
};
