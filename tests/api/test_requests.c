#include "support/file.h"

#include <criterion/criterion.h>
#include <gsl/gsl_errno.h>
#include <locale.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#define SCENARIO                                                                                   \
    "scenarios: [{agents: {count: [5, 9], positions: uniform}, candidates: {count: 4, positions: " \
    "uniform}}]\n"
#define CONFIG "samples: 200\nmechanisms: [conditional-median, zhao-leftmost]\n" SCENARIO
#define INSTANCE                                                                                   \
    "{candidates: [0, 2, 6], agents: [{position: 1, approves: f1}, {position: 5, approves: "       \
    "both}]}"
#define OK(call) cr_assert_eq(call, FB_OK, "%s", fb_error_message())
#define OPTIONS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define IN_MEMORY "in-memory", NULL

static const fb_measure measure = {FB_VARIANT_SUM, {FB_OBJECTIVE_SOCIAL, 0}};
static char scratch[] = "/tmp/facbench-test-XXXXXX";

static void enter_scratch(void)
{
    cr_assert(mkdtemp(scratch) != NULL && chdir(scratch) == 0);
}

static void remove_scratch(void)
{
    fb_remove_tree(scratch);
}

TestSuite(requests, .init = enter_scratch, .fini = remove_scratch);

/* The options alternate between name and value. */
static fb_request *request_for(const char *command, const char *yaml, const char *const *options)
{
    fb_request *request = NULL;
    OK(fb_request_create(command, &request));
    if (yaml != NULL)
        OK(fb_request_add_text(request, yaml, NULL));
    for (; options != NULL && options[0] != NULL; options += 2)
        OK(fb_request_set(request, options[0], options[1]));
    return request;
}

static fb_result *finish(fb_request *request, fb_status expected)
{
    fb_result *result = NULL;
    cr_assert_eq(fb_execute(request, &result), expected, "%s", fb_error_message());
    cr_assert_eq(result != NULL, expected == FB_OK || expected == FB_FINDING);
    fb_request_free(request);
    return result;
}

static double number(fb_result *result, const char *table, size_t row, const char *column)
{
    double value = 0;
    OK(fb_result_number(result, table, row, column, &value));
    return value;
}

static void assert_says(const char *words)
{
    cr_assert_not_null(strstr(fb_error_message(), words), "%s", fb_error_message());
}

static void assert_same_file(const char *a, const char *b)
{
    fb_text texts[2] = {{0}};
    cr_assert(fb_read_file(a, SIZE_MAX, &texts[0]) && fb_read_file(b, SIZE_MAX, &texts[1]));
    cr_assert_str_eq(texts[0].bytes, texts[1].bytes);
    fb_text_free(&texts[0]);
    fb_text_free(&texts[1]);
}

typedef struct {
    pthread_t thread;
    size_t calls, last_call; /* 0 for no last */
    fb_request *to_cancel;   /* at the last call, which otherwise fails */
    double done;
    size_t notices;
} witness;

/* The built-in majority-median. */
static bool decide(void *context, fb_instance *instance, fb_outcome *outcome)
{
    witness *self = context;
    cr_assert(pthread_equal(self->thread, pthread_self()));
    fb_facility major = fb_major_facility(instance);
    fb_choose(outcome, fb_place(instance, major, fb_approving_only(major) | FB_BOTH,
                                fb_approving_only(fb_other_facility(major)) | FB_BOTH, 0.5));
    if (++self->calls != self->last_call)
        return true;
    fb_request_cancel(self->to_cancel);
    return self->to_cancel != NULL;
}

static void on_progress(void *context, double done)
{
    witness *self = context;
    cr_assert(pthread_equal(self->thread, pthread_self()) && done >= self->done && done <= 1);
    self->done = done;
}

static void on_notice(void *context, const char *message)
{
    ((witness *)context)->notices += strstr(message, "dropped") != NULL;
}

static fb_hosted *callback_for(witness *self)
{
    fb_hosted *hosted = NULL;
    self->thread = pthread_self();
    OK(fb_hosted_from_callback(&(fb_callback){"majority-median", self, decide}, &hosted));
    return hosted;
}

static fb_request *with_callback(fb_request *request, witness *self)
{
    fb_hosted *hosted = callback_for(self);
    OK(fb_request_add_mechanism(request, hosted));
    fb_hosted_free(hosted);
    OK(fb_request_listen(request, on_progress, on_notice, self));
    return request;
}

static void assert_equals_built_in(const char *command, const char *yaml,
                                   const char *const *options, fb_status status, const char *file)
{
    witness self = {0};
    fb_result *own = finish(with_callback(request_for(command, yaml, options), &self), status);
    fb_request *request = request_for(command, yaml, options);
    OK(fb_request_set(request, "mechanism", "majority-median"));
    fb_result *built_in = finish(request, status);
    cr_assert_str_eq(fb_result_file(own, file), fb_result_file(built_in, file));
    cr_assert(self.calls > 0 && self.done == 1);
    fb_result_free(own);
    fb_result_free(built_in);
}

Test(requests, a_callback_equals_the_built_in_and_stays_on_the_callers_thread)
{
    assert_equals_built_in("run", CONFIG, OPTIONS(IN_MEMORY, "threads", "4"), FB_OK, "summary.csv");
    assert_equals_built_in("survey", CONFIG, OPTIONS("threads", "4"), FB_OK, "survey.csv");
    assert_equals_built_in("eval", INSTANCE, NULL, FB_OK, "eval.csv");
    assert_equals_built_in("audit", NULL, OPTIONS("threads", "4"), FB_FINDING, "lie.yaml");
}

/* A user's mechanism gets other shares of the effort, so the two searches take different ways. */
Test(requests, a_callbacks_worst_case_is_one_of_the_built_in)
{
    witness self = {0};
    const char *const *options = OPTIONS("agents", "3", "objective", "max", "effort", "0.02");
    fb_result *own = finish(with_callback(request_for("worst", NULL, options), &self), FB_OK);
    fb_request *request = request_for("worst", NULL, options);
    OK(fb_request_set(request, "mechanism", "majority-median"));
    fb_result *built_in = finish(request, FB_OK);
    fb_result *replay =
        finish(request_for("eval", fb_result_file(own, "witness.yaml"),
                           OPTIONS("mechanism", "majority-median", "objective", "max")),
               FB_OK);
    double ratio = number(own, "worst.csv", 0, "ratio");
    cr_assert_float_eq(ratio, number(replay, "eval.csv", 0, "ratio"), 1e-9);
    cr_assert_float_eq(ratio, number(built_in, "worst.csv", 0, "ratio"), 1e-3);
    fb_result_free(own);
    fb_result_free(built_in);
    fb_result_free(replay);
}

static bool all_near_the_median(void *context, fb_instance *instance, fb_outcome *outcome)
{
    (void)context;
    double median = fb_quantile(instance, FB_EVERYONE, 0.5);
    fb_choose_near(outcome, FB_F1, (double[]){median, median, median});
    return true;
}

static bool on_the_nearest_sites(void *context, fb_instance *instance, fb_outcome *outcome)
{
    (void)context;
    size_t first = fb_nearest_site(instance, 1, FB_NO_SITE);
    fb_choose(outcome, (fb_placement){first, fb_nearest_site(instance, 1, first)});
    return true;
}

static fb_status evaluate_callback(const fb_callback *callback, fb_model model,
                                   fb_evaluation *evaluation)
{
    fb_agent agents[] = {{0, FB_CLASS_BOTH}, {1, FB_CLASS_BOTH}, {6, FB_CLASS_BOTH}};
    fb_instance *instance = NULL;
    fb_hosted *hosted = NULL;
    OK(fb_instance_create_in(model, agents, 3, (double[]){0, 2, 3, 6},
                             model.placement == FB_PLACEMENT_ANYWHERE ? 0 : 4, &instance));
    OK(fb_hosted_from_callback(callback, &hosted));
    fb_status status = fb_evaluate_with(
        instance, hosted, (fb_measure){FB_VARIANT_MIN, {FB_OBJECTIVE_SOCIAL, 0}}, evaluation);
    fb_hosted_free(hosted);
    fb_instance_free(instance);
    return status;
}

Test(requests, a_callback_decides_under_every_placement)
{
    const double costs[] = {4, 7, 6};
    const double optima[] = {1, 1, 0};
    for (fb_placement_kind kind = FB_PLACEMENT_DISTINCT; kind <= FB_PLACEMENT_ANYWHERE; kind++) {
        fb_evaluation found;
        OK(evaluate_callback(&(fb_callback){"mine", NULL, all_near_the_median}, (fb_model){3, kind},
                             &found));
        cr_assert(found.cost == costs[kind] && found.optimum == optima[kind]);
    }
}

Test(requests, a_callback_that_picks_sites_where_there_are_none_fails)
{
    fb_evaluation found;
    cr_assert_neq(evaluate_callback(&(fb_callback){"mine", NULL, on_the_nearest_sites},
                                    (fb_model){2, FB_PLACEMENT_ANYWHERE}, &found),
                  FB_OK);
    cr_assert_not_null(strstr(fb_error_message(), "there are no sites"), "%s", fb_error_message());
}

static fb_instance *small_instance(void)
{
    fb_instance *instance = NULL;
    OK(fb_instance_create((fb_agent[]){{1, FB_CLASS_F1}, {5, FB_CLASS_BOTH}}, 2,
                          (double[]){6, 0, 2}, 3, &instance));
    return instance;
}

Test(requests, an_opened_callback_evaluates_as_the_built_in_even_after_it_failed)
{
    witness self = {.last_call = 1};
    fb_hosted *hosted = callback_for(&self);
    fb_instance *instance = small_instance();
    fb_evaluation own;
    fb_evaluation built_in;
    cr_assert_eq(fb_evaluate_with(instance, hosted, measure, &own), FB_SYSTEM_FAILURE);
    OK(fb_evaluate_with(instance, hosted, measure, &own));
    OK(fb_evaluate(instance, "majority-median", measure, &built_in));
    cr_assert(own.f1 == built_in.f1 && own.f2 == built_in.f2 && own.ratio == built_in.ratio);
    fb_hosted_free(hosted);
    fb_instance_free(instance);
}

Test(requests, an_opened_program_starts_once_and_its_death_raises_no_sigpipe)
{
    fb_hosted *hosted = NULL;
    fb_instance *instance = small_instance();
    fb_evaluation evaluation;
    signal(SIGPIPE, SIG_DFL);
    OK(fb_hosted_from_text("command:run=sh -c 'mkdir once && for i in 1 2 3 4 5 6; do read -r "
                           "line; echo \"[0,2]\"; done'",
                           &hosted));
    for (size_t i = 0; i < 3; i++)
        OK(fb_evaluate_with(instance, hosted, measure, &evaluation));
    cr_assert(evaluation.f1 == 0 && evaluation.f2 == 6);
    cr_assert_eq(fb_evaluate_with(instance, hosted, measure, &evaluation), FB_SYSTEM_FAILURE);
    assert_says("died");
    fb_hosted_free(hosted);
    fb_instance_free(instance);
}

static fb_request *long_request(size_t which)
{
    switch (which) {
    case 0:
        return request_for("run", CONFIG, OPTIONS(IN_MEMORY, "samples", "1e12"));
    case 1:
        return request_for("survey", CONFIG, OPTIONS("samples", "1e12"));
    case 2:
        return request_for("worst", NULL, OPTIONS("agents", "5", "effort", "1e6"));
    default:
        return request_for("audit", NULL, OPTIONS("effort", "1e6"));
    }
}

Test(requests, a_failing_callback_ends_the_job_with_the_instance)
{
    for (size_t i = 0; i < 4; i++) {
        witness self = {.last_call = 30};
        finish(with_callback(long_request(i), &self), FB_SYSTEM_FAILURE);
        assert_says("mechanism 'majority-median': its function failed\n  instance: {");
        cr_assert_eq(self.calls, 30);
    }
}

Test(requests, cancelling_ends_every_long_command_and_no_later_one)
{
    for (size_t i = 0; i < 4; i++) {
        witness self = {.last_call = 30, .to_cancel = long_request(i)};
        finish(with_callback(self.to_cancel, &self), FB_CANCELLED);
        cr_assert(self.calls < 2000 && self.done < 1);
    }
    fb_request *request = request_for("list", NULL, NULL);
    fb_request_cancel(request);
    finish(request, FB_CANCELLED);
    fb_result_free(finish(request_for("list", NULL, NULL), FB_OK));
}

/* Once cancelled, it is too slow for its block to be finished. */
static bool decide_slowly(void *context, fb_instance *instance, fb_outcome *outcome)
{
    const witness *self = context;
    if (self->last_call > 0 && self->calls >= self->last_call)
        usleep(300000);
    return decide(context, instance, outcome);
}

static fb_result *run_slowly(witness *self, const char *out, fb_status expected)
{
    fb_hosted *hosted = NULL;
    self->thread = pthread_self();
    self->to_cancel =
        request_for("run", CONFIG "output: {samples: true}",
                    OPTIONS("out", out, "samples", "6400", "resume", NULL, "no-render", NULL));
    OK(fb_hosted_from_callback(&(fb_callback){"slow", self, decide_slowly}, &hosted));
    OK(fb_request_add_mechanism(self->to_cancel, hosted));
    fb_hosted_free(hosted);
    return finish(self->to_cancel, expected);
}

Test(requests, a_run_that_abandons_a_block_resumes_to_the_same_bytes)
{
    witness stopped = {.last_call = 7050};
    witness resumed = {0};
    run_slowly(&stopped, "out", FB_CANCELLED);
    assert_says("--resume");
    cr_assert_leq(stopped.calls, 7051);
    fb_result_free(run_slowly(&resumed, "out", FB_OK));
    cr_assert_lt(resumed.calls, 7000);
    fb_result_free(run_slowly(&(witness){0}, "whole", FB_OK));
    assert_same_file("out/manifest.txt", "whole/manifest.txt");
}

Test(requests, a_run_in_memory_is_the_run_in_a_folder)
{
    const char *config = CONFIG "output: {samples: true}";
    fb_result *kept = finish(request_for("run", config, OPTIONS(IN_MEMORY)), FB_OK);
    cr_assert(fb_result_folder(kept) == NULL && !fb_path_exists("results"));
    fb_result *written =
        finish(request_for("run", config, OPTIONS("out", "a", "no-render", NULL)), FB_OK);
    fb_result *opened = NULL;
    OK(fb_result_open("a", &opened));
    size_t count = 0;
    for (const char *name = NULL; (name = fb_result_file_name(opened, count)) != NULL; count++) {
        cr_assert_str_eq(fb_result_file(kept, name), fb_result_file(opened, name));
        cr_assert_str_eq(fb_result_file(kept, name), fb_result_file(written, name));
    }
    cr_assert_eq(count, 10);
    cr_assert_str_eq(fb_result_text(kept), fb_result_text(opened));

    fb_request *plot = request_for("plot", NULL, OPTIONS("no-render", NULL));
    fb_result *none = NULL;
    OK(fb_request_add_result(plot, kept));
    cr_assert_eq(fb_execute(plot, &none), FB_BAD_INPUT);
    OK(fb_request_set(plot, "folder", "b"));
    fb_result_free(finish(plot, FB_OK));
    assert_same_file("a/manifest.txt", "b/manifest.txt");
    fb_result_free(kept);
    fb_result_free(written);
    fb_result_free(opened);
}

Test(requests, results_in_memory_are_compared_and_read_by_cell)
{
    fb_result *runs[] = {finish(request_for("run", SCENARIO,
                                            OPTIONS(IN_MEMORY, "samples", "300", "mechanism",
                                                    "optimal:label==a, \"b\"")),
                                FB_OK),
                         finish(request_for("run", SCENARIO,
                                            OPTIONS(IN_MEMORY, "samples", "300", "mechanism",
                                                    "zhao-leftmost:label==a, \"b\"")),
                                FB_OK)};
    fb_request *request = request_for("compare", NULL, NULL);
    OK(fb_request_add_result(request, runs[0]));
    OK(fb_request_add_result(request, runs[1]));
    fb_result *result = finish(request, FB_FINDING);
    const char *text = NULL;
    size_t rows = 0;
    double value = 0;
    OK(fb_result_cell(result, "compare.csv", 0, "mechanism", &text));
    cr_assert_str_eq(text, "=a, \"b\"");
    cr_assert_eq(number(result, "compare.csv", 0, "new"),
                 number(runs[1], "summary.csv", 0, "mean"));
    cr_assert(isnan(number(runs[0], "summary.csv", 1, "bound")));
    OK(fb_result_rows(runs[0], "summary.csv", &rows));
    cr_assert_eq(rows, 8);
    cr_assert_eq(fb_result_cell(runs[0], "summary.csv", 8, "mean", &text), FB_BAD_INPUT);
    cr_assert_eq(fb_result_number(runs[0], "summary.csv", 0, "variant", &value), FB_BAD_INPUT);
    cr_assert_eq(fb_result_cell(runs[0], "summary.csv", 0, "meen", &text), FB_BAD_INPUT);
    assert_says("did you mean 'mean'");
    cr_assert_eq(fb_result_rows(result, "summary.csv", &rows), FB_BAD_INPUT);
    assert_says("it has compare.csv");
    fb_result_free(result);
    fb_result_free(runs[0]);
    fb_result_free(runs[1]);
}

Test(requests, shards_are_merged_from_their_results)
{
    fb_result *shards[] = {finish(request_for("run", CONFIG, OPTIONS("shard", "1/2")), FB_OK),
                           finish(request_for("run", CONFIG, OPTIONS("shard", "2/2")), FB_OK)};
    fb_request *request = request_for("merge", NULL, OPTIONS("out", "all", "no-render", NULL));
    OK(fb_request_add_result(request, shards[0]));
    OK(fb_request_add_result(request, shards[1]));
    fb_result *merged = finish(request, FB_OK);
    fb_result *whole = finish(request_for("run", CONFIG, OPTIONS(IN_MEMORY)), FB_OK);
    cr_assert_str_eq(fb_result_file(merged, "ecdf.csv"), fb_result_file(whole, "ecdf.csv"));
    fb_result_free(shards[0]);
    fb_result_free(shards[1]);
    fb_result_free(merged);
    fb_result_free(whole);
}

Test(requests, added_mechanisms_drop_only_the_expectations_of_absent_ones)
{
    witness self = {0};
    const char *config = CONFIG "baseline: zhao-leftmost\nexpect: [{mechanism: zhao-leftmost, max: "
                                "1}, {mechanism: majority-median, max: 1}]";
    fb_result *result =
        finish(with_callback(request_for("run", config, OPTIONS(IN_MEMORY)), &self), FB_FINDING);
    cr_assert_eq(self.notices, 1);
    cr_assert_null(strstr(fb_result_file(result, "run.yaml"), "zhao"));
    fb_result_free(result);
}

Test(requests, a_text_finds_its_files_from_its_directory)
{
    fb_text sites = {0};
    fb_text_add(&sites, "x\n0\n2\n6\n");
    cr_assert(fb_make_directories("data") && fb_write_file("data/x.csv", &sites));
    fb_text_free(&sites);
    fb_request *request = request_for("check", NULL, NULL);
    OK(fb_request_add_text(
        request, "{candidates: {file: x.csv, column: x}, agents: {position: 1, approves: f1}}",
        "data"));
    fb_result *result = finish(request, FB_OK);
    cr_assert_not_null(strstr(fb_result_text(result), "3 sites"));
    fb_result_free(result);
    finish(request_for("check", "samples: many", NULL), FB_BAD_INPUT);
    assert_says("<text>:1:10: ");
}

static void on_gsl_error(const char *reason, const char *file, int line, int number)
{
    cr_assert_fail("%s:%d: GSL raised %d: %s", file, line, number, reason);
}

Test(requests, the_host_keeps_its_handlers_and_its_locale)
{
    struct sigaction before[32];
    struct sigaction after;
    fb_text config = {0};
    fb_text_add(&config, CONFIG);
    cr_assert(fb_write_file("config.yaml", &config));
    fb_text_free(&config);
    for (int i = 1; i < 32; i++)
        sigaction(i, NULL, &before[i]);
    gsl_set_error_handler(on_gsl_error);
    OK(fb_run("config.yaml", NULL, 2, 0));
    cr_assert(!fb_path_exists("results"));
    OK(fb_run("config.yaml", "out", 2, FB_RUN_NO_RENDER));
    cr_assert(gsl_set_error_handler(NULL) == on_gsl_error);
    cr_assert(uselocale((locale_t)0) == LC_GLOBAL_LOCALE);
    for (int i = 1; i < 32; i++)
        cr_assert(sigaction(i, NULL, &after) == 0 && after.sa_handler == before[i].sa_handler);
}

Test(requests, null_and_misplaced_arguments_are_bad_input)
{
    fb_request *request = request_for("list", NULL, NULL);
    fb_result *result = finish(request_for("list", NULL, NULL), FB_OK);
    fb_hosted *hosted = callback_for(&(witness){0});
    fb_request *no_request = NULL;
    fb_result *no_result = NULL;
    fb_hosted *no_hosted = NULL;
    fb_instance *instance = NULL;
    fb_evaluation evaluation;
    fb_status statuses[] = {fb_instance_create(NULL, 1, NULL, 2, &instance),
                            fb_evaluate(NULL, "optimal", measure, &evaluation),
                            fb_evaluate_with(NULL, hosted, measure, &evaluation),
                            fb_hosted_from_text(NULL, &no_hosted),
                            fb_hosted_from_callback(NULL, &no_hosted),
                            fb_hosted_from_callback(&(fb_callback){0}, &no_hosted),
                            fb_request_create(NULL, &no_request),
                            fb_request_create("run", NULL),
                            fb_request_create("rum", &no_request),
                            fb_request_set(request, NULL, NULL),
                            fb_request_set(request, "seed", "1"),
                            fb_request_add_input(request, NULL),
                            fb_request_add_text(request, NULL, NULL),
                            fb_request_add_result(request, NULL),
                            fb_request_add_mechanism(request, NULL),
                            fb_request_add_mechanism(request, hosted),
                            fb_request_listen(NULL, NULL, NULL, NULL),
                            fb_execute(NULL, &no_result),
                            fb_execute(request, NULL),
                            fb_result_open(NULL, &no_result),
                            fb_result_open("absent", &no_result),
                            fb_result_rows(result, NULL, NULL),
                            fb_result_cell(result, "a.csv", 0, NULL, NULL),
                            fb_result_number(NULL, "a.csv", 0, "b", NULL),
                            fb_run(NULL, NULL, 0, 0)};
    for (size_t i = 0; i < FB_COUNT_OF(statuses); i++)
        cr_assert_eq(statuses[i], FB_BAD_INPUT, "call %zu", i);
    cr_assert(fb_result_text(NULL) == NULL && fb_result_file(result, NULL) == NULL);
    cr_assert_null(fb_option_at(NULL, 0));
    finish(request_for("run", CONFIG, OPTIONS(IN_MEMORY, "out", "a")), FB_BAD_INPUT);
    finish(request_for("run", CONFIG, OPTIONS(IN_MEMORY, "shard", "1/2")), FB_BAD_INPUT);
    fb_request_free(request);
    fb_hosted_free(hosted);
    /* Whatever a command makes of a text or of a result that is no run, it must say so. */
    for (size_t i = 0; fb_command_at(i) != NULL; i++) {
        finish(request_for(fb_command_at(i)->name, "a: b", NULL), FB_BAD_INPUT);
        request = request_for(fb_command_at(i)->name, NULL, NULL);
        OK(fb_request_add_result(request, result));
        finish(request, FB_BAD_INPUT);
    }
    fb_result_free(result);
}
