#include "api/evaluate.h"
#include "api/model_options.h"
#include "api/result.h"
#include "config/instance_file.h"
#include "render/proof_output.h"
#include "support/file.h"
#include "support/names.h"
#include "support/threads.h"

enum {
    MECHANISM,
    VARIANT,
    OBJECTIVE,
    AGENTS,
    BOUND,
    MODEL,
    OUT = MODEL + FB_MODEL_OPTION_COUNT,
    FORMAT,
    SOLVER,
    TIMEOUT,
    THREADS
};

enum { MOST_BOUND_DIGITS = 14 };

static bool read_goal(const fb_request *request, const char *variant, const char *objective,
                      fb_goal *goal)
{
    goal->is_top_any = fb_same_name(objective, "top-any");
    if (!fb_in_option(request, VARIANT, fb_parse_variant(variant, &goal->variant)))
        return false;
    if (goal->is_top_any ||
        fb_in_option(request, OBJECTIVE, fb_parse_objective(objective, &goal->objective)))
        return true;
    fb_error_append(" (or top-any, for every top-K at once)");
    return false;
}

static bool is_listed(const fb_proof_request *job, fb_goal goal)
{
    for (size_t i = 0; i < job->goal_count; i++)
        if (job->goals[i].variant == goal.variant &&
            strcmp(fb_name_of_goal(job->goals[i]).text, fb_name_of_goal(goal).text) == 0)
            return true;
    return false;
}

static bool read_goals(fb_request *request, fb_proof_request *job)
{
    fb_words variants;
    fb_words objectives;
    if (!fb_option_list(request, VARIANT, &variants) ||
        !fb_option_list(request, OBJECTIVE, &objectives))
        return false;
    if (job->model.facilities == 1 && !fb_is_given(request, VARIANT))
        variants.count = 1; /* they are all the same */
    fb_goal *goals =
        fb_arena_allocate(&request->arena, variants.count * objectives.count, sizeof *goals);
    job->goals = goals;
    for (size_t i = 0; goals != NULL && i < variants.count * objectives.count; i++) {
        fb_goal *goal = &goals[job->goal_count];
        if (!read_goal(request, variants.items[i / objectives.count],
                       objectives.items[i % objectives.count], goal))
            return false;
        job->goal_count += !is_listed(job, *goal);
    }
    return goals != NULL &&
           (job->goal_count > 0 ||
            fb_fail_input("there is nothing to prove; name a variant and an objective"));
}

/* The bound travels as a double, which must stand for just what was typed. */
static bool check_bound_digits(const fb_request *request)
{
    size_t digits = 0;
    for (const char *text = fb_option_text(request, BOUND); text != NULL && *text != '\0'; text++)
        digits += *text >= '0' && *text <= '9';
    return digits <= MOST_BOUND_DIGITS ||
           fb_fail_input("--bound: write at most %d digits", MOST_BOUND_DIGITS);
}

static bool read_job(fb_request *request, fb_proof_request *job)
{
    job->solver = fb_option_text(request, SOLVER);
    job->threads = fb_core_count();
    return fb_read_model_options(request, MODEL, &job->model, &job->classes) &&
           read_goals(request, job) &&
           fb_option_size(request, AGENTS, 1, FB_MAX_AGENTS, &job->agents) &&
           fb_option_number(request, BOUND, 0.5, 1e12, &job->bound) &&
           check_bound_digits(request) &&
           fb_option_number(request, TIMEOUT, 0.001, 1e9, &job->timeout) &&
           fb_option_size(request, THREADS, 1, FB_MAX_THREADS, &job->threads);
}

static bool add_file(fb_result *result, fb_variant variant, const char *subject, const char *ending,
                     fb_text *text)
{
    const char *name =
        fb_arena_format(&result->arena, "%s-%s.%s", fb_variant_name(variant), subject, ending);
    return fb_files_add(&result->files, name, text);
}

static bool add_files(const fb_proof_request *job, const fb_theorem *theorem, fb_result *result)
{
    fb_text text = {0};
    for (const fb_ratio_theorem *row = theorem->ratios; row < theorem->ratios + job->goal_count;
         row++) {
        fb_objective_name name = fb_name_of_goal(row->goal);
        fb_write_ratio_script(&text, job, row);
        if (!add_file(result, row->goal.variant, name.text, "smt2", &text))
            return false;
        fb_write_witness(&text, &row->witness);
        if (!add_file(result, row->goal.variant, name.text, "yaml", &text))
            return false;
    }
    for (const fb_truthfulness *row = theorem->truthfulness;
         row < theorem->truthfulness + theorem->variant_count; row++) {
        fb_write_truthfulness_script(&text, job, row);
        if (!add_file(result, row->variant, "truthful", "smt2", &text))
            return false;
        if (row->verdict != FB_REFUTED)
            continue;
        fb_profile lie = fb_sketch_profile(&row->lie.witness);
        fb_write_profile(&text, &lie);
        if (!add_file(result, row->variant, "lie", "yaml", &text))
            return false;
    }
    fb_write_proof_tex(&text, job, theorem);
    if (!fb_files_add(&result->files, "proof.tex", &text))
        return false;
    fb_write_theorem(&text, job, theorem, FB_TABLE_CSV);
    return fb_files_add(&result->files, "proof.csv", &text);
}

static bool write_files(const char *directory, fb_result *result)
{
    bool ok = fb_make_directories(directory);
    for (size_t i = 0; ok && i < result->files.count; i++) {
        const char *path = fb_join_path(&result->arena, directory, result->files.items[i].name);
        ok = path != NULL && fb_replace_file(path, &result->files.items[i].content);
    }
    return ok;
}

/* Another rule's lie must not stay beside a proof that there is none. */
static bool remove_old_lies(const char *directory, const fb_theorem *theorem, fb_arena *arena)
{
    for (const fb_truthfulness *row = theorem->truthfulness;
         row < theorem->truthfulness + theorem->variant_count; row++) {
        const char *path =
            fb_arena_format(arena, "%s/%s-lie.yaml", directory, fb_variant_name(row->variant));
        if (path == NULL)
            return false;
        if (row->verdict != FB_REFUTED && fb_path_exists(path) && remove(path) != 0)
            return fb_fail_to_write(path);
    }
    return true;
}

static bool prove(fb_request *request, const fb_hosted *mechanism, fb_result *result)
{
    static const char *const formats[] = {[FB_TABLE_TEXT] = "table", [FB_TABLE_CSV] = "csv"};
    const char *out = fb_option_text(request, OUT);
    fb_proof_request job = {.mechanism = mechanism};
    size_t format = 0;
    if (!read_job(request, &job) ||
        !fb_option_choice(request, FORMAT, formats, FB_COUNT_OF(formats), &format))
        return false;
    if (out != NULL && fb_path_exists(out) && !fb_is_directory(out))
        return fb_fail_input("--out: '%s' is a file; name a folder", out);
    fb_theorem theorem = {0};
    bool ok = fb_prove(&job, &theorem) && add_files(&job, &theorem, result) &&
              (out == NULL ||
               (write_files(out, result) && remove_old_lies(out, &theorem, &result->arena)));
    if (ok) {
        fb_write_theorem(&result->text, &job, &theorem, (fb_table_format)format);
        result->has_finding = fb_has_proof_finding(&job, &theorem);
    }
    fb_pool_free(&theorem.pool);
    return ok;
}

static bool run(fb_request *request, fb_result *result)
{
    fb_hosted mechanism = {0};
    if (!fb_require_option(request, MECHANISM))
        return false;
    const fb_mechanism_source *last = &request->mechanisms.items[request->mechanisms.count - 1];
    bool ok = fb_in_option(request, MECHANISM, fb_open_source(&request->arena, last, &mechanism)) &&
              prove(request, &mechanism, result);
    fb_hosted_unload(&mechanism);
    return ok;
}

const fb_command fb_command_prove = {
    .info = {.name = "prove",
             .usage = "-m RULE [--out DIR] [OPTIONS]",
             .summary = "Prove a rule's worst ratio and its truthfulness, with Z3.\n"
                        "Exits 1 for a lie, a refuted claim, or a --bound that is not proved.",
             .example = "facbench prove -m wide-median --variant max --out proof"},
    .options = {[MECHANISM] = {FB_MECHANISM_OPTION_NAME, "RULE",
                               "a rule file, or a built-in that is one", .letter = 'm'},
                [VARIANT] = {"variant", "V", "", "max,sum", fb_variant_choice, .repeats = true},
                [OBJECTIVE] = {"objective", "O", "social, max, or top-any for every top-K",
                               "social,max", .repeats = true},
                [AGENTS] = {"agents", "N", "for exactly N agents (default: for every number)"},
                [BOUND] = {"bound", "R", "prove this ratio, or refute it with an instance"},
                FB_MODEL_OPTIONS,
                [OUT] = {"out", "DIR", "write the questions, the instances and proof.tex here",
                         .letter = 'o'},
                [FORMAT] = {"format", "F", "table or csv", "table"},
                [SOLVER] = {"solver", "PROGRAM", "z3 or cvc5, or a path to either", "z3"},
                [TIMEOUT] = {"timeout", "S", "seconds that the solver may take over one question",
                             "120"},
                [THREADS] = FB_THREADS_OPTION},
    .run = run,
};
