#include "api/evaluate.h"
#include "api/model_options.h"
#include "api/result.h"
#include "certify/certify.h"
#include "hosts/parameters.h"
#include "mechanisms/registry.h"
#include "notation/write_instance.h"
#include "render/appendix/appendix.h"
#include "render/certificate_head.h"
#include "render/proof_output.h"
#include "render/search_output.h"
#include "store/proof_folder.h"
#include "support/digest.h"
#include "support/exact_number.h"
#include "support/file.h"
#include "support/names.h"
#include "support/simple_fraction.h"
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
    THREADS,
    SITES,
    LIE,
    COALITION,
    METHOD,
    CERTIFY
};

static bool read_goal(const fb_request *request, const char *variant, const char *objective,
                      fb_goal *goal)
{
    goal->is_top_any = fb_same_name(objective, "top-any");
    if (!fb_in_option(request, VARIANT, fb_parse_variant(variant, &goal->variant)))
        return false;
    if (goal->is_top_any ||
        fb_in_option(request, OBJECTIVE, fb_parse_exact_objective(objective, &goal->objective)))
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
        !fb_option_objectives(request, OBJECTIVE, &job->model, &objectives))
        return false;
    if (job->model.most_error > 0 && !fb_is_given(request, OBJECTIVE) &&
        !fb_is_given(request, AGENTS))
        objectives = (fb_words){objectives.items + 1, 1}; /* the one that needs no --agents */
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

static bool read_bound(const fb_request *request, fb_pool *pool, mpq_srcptr *bound)
{
    double near = 0;
    if (!fb_is_given(request, BOUND))
        return true;
    mpq_ptr exact = fb_fractions(pool, 1);
    *bound = exact;
    return exact != NULL && fb_option_number(request, BOUND, 0.5, 1e12, &near) &&
           fb_parse_exact(fb_option_text(request, BOUND), exact);
}

static bool read_scope(fb_request *request, fb_proof_request *job)
{
    static const char *const methods[] = {"any", "reduction", "written-out"};
    size_t lie = 0;
    size_t method = 0;
    if (!fb_option_sites(request, SITES, job->model, &job->sites) ||
        !fb_option_choice(request, LIE, fb_lie_names, FB_COUNT_OF(fb_lie_names), &lie) ||
        !fb_option_size(request, COALITION, 1, FB_LARGEST_COALITION, &job->coalition) ||
        !fb_option_choice(request, METHOD, methods, FB_COUNT_OF(methods), &method))
        return false;
    job->lie = (fb_lie_kind)lie;
    job->method = (fb_proof_method)method;
    return job->lie != FB_LIE_APPROVAL || (job->classes & (job->classes - 1)) != 0 ||
           fb_fail_input("--lie: with one class of agents there is no approval to lie about; use "
                         "--lie position");
}

/* The model keeps a number as a double, which must give back what was typed. */
static bool check_kept_exactly(const char *text, double kept, void (*restore)(mpq_ptr, double))
{
    mpq_t typed;
    mpq_t restored;
    mpq_inits(typed, restored, NULL);
    restore(restored, kept);
    bool ok = fb_parse_exact(text, typed) &&
              (mpq_equal(typed, restored) ||
               fb_fail_input("a proof cannot take '%.40s' as typed; write a short decimal", text));
    mpq_clears(typed, restored, NULL);
    return ok;
}

static bool read_model(fb_request *request, fb_proof_request *job)
{
    fb_model_spec *model = &job->model;
    size_t domain = MODEL + FB_MODEL_DOMAIN;
    size_t prediction = MODEL + FB_MODEL_PREDICTION;
    fb_words ends;
    if (!fb_read_model_options(request, MODEL, model, &job->classes, &(fb_interval){0, 0}) ||
        !fb_option_list(request, domain, &ends))
        return false;
    job->needs_weights = model->is_weighted;
    model->is_weighted = false;
    if (ends.count > 0 && !model->has_domain)
        return fb_fail_input("--domain: a proof needs two finite ends, or no domain");
    for (size_t i = 0; i < ends.count; i++)
        if (!fb_in_option(request, domain,
                          check_kept_exactly(ends.items[i],
                                             i == 0 ? model->domain.low : model->domain.high,
                                             fb_set_decimal)))
            return false;
    return model->most_error == 0 ||
           fb_in_option(request, prediction,
                        check_kept_exactly(fb_option_text(request, prediction), model->most_error,
                                           fb_set_printed_fraction));
}

static bool read_job(fb_request *request, fb_pool *pool, fb_proof_request *job)
{
    job->solver.program = fb_option_text(request, SOLVER);
    job->solver.is_last_resort = !fb_is_given(request, SOLVER);
    job->threads = fb_core_count();
    job->certifies = fb_is_given(request, CERTIFY);
    job->lists_cases = job->certifies || fb_is_given(request, OUT);
    return read_model(request, job) && read_goals(request, job) && read_scope(request, job) &&
           fb_option_size(request, AGENTS, 1, FB_MAX_AGENTS, &job->agents) &&
           read_bound(request, pool, &job->bound) &&
           fb_option_number(request, TIMEOUT, 0.001, 1e9, &job->solver.timeout) &&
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
    for (const fb_ratio_theorem *row = theorem->ratios;
         row < theorem->ratios + theorem->ratio_count; row++) {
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
        fb_write_profile(&text, &row->lie);
        if (!add_file(result, row->variant, "lie", "yaml", &text))
            return false;
    }
    fb_write_proof_tex(&text, job, theorem);
    if (!fb_files_add(&result->files, "proof.tex", &text))
        return false;
    fb_write_theorem_file(&text, job, theorem);
    return fb_files_add(&result->files, "proof.csv", &text);
}

/* Takes the statement's text. */
static bool add_certificate(const fb_proof_request *job, fb_variant variant, const char *subject,
                            fb_text *statement, fb_result *result)
{
    fb_text text = {0};
    bool ok =
        fb_text_ok(statement) &&
        fb_certify(&text, statement->bytes, (fb_certify_limits){job->threads, job->solver.timeout});
    if (!ok && fb_may_continue())
        fb_error_prepend("no certificate for %s-%s: ", fb_variant_name(variant), subject);
    ok = ok && add_file(result, variant, subject, "json", &text);
    fb_text_free(statement);
    fb_text_free(&text);
    return ok;
}

static bool add_certificates(const fb_proof_request *job, const fb_theorem *theorem,
                             fb_result *result)
{
    fb_text statement = {0};
    for (const fb_ratio_theorem *row = theorem->ratios;
         row < theorem->ratios + theorem->ratio_count; row++) {
        if (row->upper == NULL)
            continue;
        fb_write_ratio_statement(&statement, job, theorem, row);
        if (!add_certificate(job, row->goal.variant, fb_name_of_goal(row->goal).text, &statement,
                             result))
            return false;
    }
    for (const fb_truthfulness *row = theorem->truthfulness;
         row < theorem->truthfulness + theorem->variant_count; row++) {
        if (row->verdict != FB_PROVED)
            continue;
        fb_write_truthful_statement(&statement, job, row);
        if (!add_certificate(job, row->variant, "truthful", &statement, result))
            return false;
    }
    return true;
}

static uint64_t subject_of(const fb_proof_request *job)
{
    const fb_hosted *mechanism = job->mechanism;
    const uint64_t words[] = {mechanism->rule->digest,
                              job->model.facilities,
                              job->model.placement,
                              job->classes,
                              job->agents,
                              job->sites,
                              job->lie,
                              job->coalition,
                              fb_key_with_model(0, &job->model)};
    uint64_t digest = 0;
    for (size_t i = 0; i < FB_COUNT_OF(words); i++)
        digest = fb_key_with(digest, words[i]);
    for (size_t i = 0; i < fb_parameter_count(mechanism->definition); i++) {
        mpq_srcptr value = mechanism->rule_parameters[i].in_proofs;
        digest = fb_key_with(fb_key_with(digest, (uint64_t)mpz_get_si(mpq_numref(value))),
                             mpz_get_ui(mpq_denref(value)));
    }
    return digest;
}

static bool deliver(const fb_proof_request *job, const fb_theorem *theorem, fb_table_format format,
                    fb_folder *folder, fb_result *result)
{
    fb_write_theorem(&result->text, job, theorem, format);
    result->has_finding = fb_has_proof_finding(theorem);
    return add_files(job, theorem, result) &&
           (folder->directory == NULL || fb_store_proof(folder, subject_of(job), &result->files));
}

/* The measures that were finished before Ctrl-C are a theorem too. */
static void deliver_finished(fb_request *request, const fb_proof_request *job,
                             const fb_theorem *theorem, fb_table_format format, fb_folder *folder,
                             fb_result *result)
{
    fb_thread_role role = fb_take_role((fb_thread_role){0}); /* which nobody can cancel */
    bool is_kept = deliver(job, theorem, format, folder, result);
    fb_take_role(role);
    fb_text_add(&request->finished, fb_text_string(&result->text));
    if (is_kept)
        fb_fail_system("interrupted after %zu of %zu measures", theorem->ratio_count,
                       job->goal_count);
}

static bool prove(fb_request *request, const fb_hosted *mechanism, fb_result *result)
{
    static const char *const formats[] = {[FB_TABLE_TEXT] = "table", [FB_TABLE_CSV] = "csv"};
    const char *out = fb_option_text(request, OUT);
    fb_proof_request job = {.mechanism = mechanism};
    fb_theorem theorem = {0};
    fb_folder folder = {0};
    size_t format = 0;
    bool ok = read_job(request, &theorem.pool, &job) &&
              fb_option_choice(request, FORMAT, formats, FB_COUNT_OF(formats), &format) &&
              fb_check_provable(&job) &&
              (out == NULL || fb_in_option(request, OUT, fb_open_proof_folder(&folder, out)));
    ok = ok && fb_prove(&job, &theorem);
    if (theorem.ratio_count > 0 && fb_is_cancelled()) {
        job.certifies = false;
        deliver_finished(request, &job, &theorem, (fb_table_format)format, &folder, result);
        ok = false;
    }
    ok = ok && (!job.certifies || add_certificates(&job, &theorem, result)) &&
         deliver(&job, &theorem, (fb_table_format)format, &folder, result);
    fb_folder_close(&folder, true);
    fb_pool_free(&theorem.pool);
    return ok;
}

static bool run(fb_request *request, fb_result *result)
{
    fb_hosted mechanism = {0};
    if (!fb_require_option(request, MECHANISM))
        return false;
    if (request->mechanisms.count > 1 && request->mechanisms.items[0].entry != NULL)
        return fb_fail_input("a proof is about one rule; give each parameter one value");
    const fb_mechanism_source *last = &request->mechanisms.items[request->mechanisms.count - 1];
    bool ok = fb_in_option(request, MECHANISM, fb_open_source(&request->arena, last, &mechanism)) &&
              fb_bind_for_proof(&request->arena, &mechanism) && prove(request, &mechanism, result);
    fb_hosted_unload(&mechanism);
    return ok;
}

const fb_command fb_command_prove = {
    .info = {.name = "prove",
             .usage = "-m RULE [--out DIR] [OPTIONS]",
             .summary = "Prove a rule's worst ratio and its truthfulness.\n"
                        "Exits 1 for a lie, a refuted claim, or a --bound that is not proved.",
             .example = "facbench prove -m wide-median --variant max --out proof"},
    .options = {[MECHANISM] = {FB_MECHANISM_OPTION_NAME, "RULE",
                               "a rule file, or a built-in that is one", .letter = 'm'},
                [VARIANT] = {"variant", "V", "", "max,sum", fb_variant_choice, .repeats = true},
                [OBJECTIVE] = {"objective", "O", "social, max, min, top-K or top-any", "social,max",
                               .repeats = true},
                [AGENTS] = {"agents", "N", "for exactly N agents (default: for every number)"},
                [BOUND] = {"bound", "R", "prove this ratio, or refute it with an instance"},
                FB_MODEL_OPTIONS,
                [OUT] = {"out", "DIR", "write the questions, the instances and proof.tex here",
                         .letter = 'o'},
                [FORMAT] = {"format", "F", "table or csv", "table"},
                [SOLVER] = {"solver", "PROGRAM", "z3 or cvc5, or a path to either", "z3"},
                [TIMEOUT] = {"timeout", "S", "seconds that the solver may take over one question",
                             "120"},
                [THREADS] = FB_THREADS_OPTION,
                [SITES] = {"sites", "M", "for exactly M sites; needs --agents"},
                [LIE] = FB_LIE_OPTION,
                [COALITION] = FB_COALITION_OPTION,
                [METHOD] = {"method", "M", "any, reduction, or written-out, which needs --agents",
                            "any"},
                [CERTIFY] = {"certify", NULL, "also write certificates, which 'verify' checks"}},
    .run = run,
};
