/* One host, two jobs at once: an endless one on a thread, which is cancelled, and a short one,
 * which must come out as it does alone. It prints the times, and judges only statuses and results.
 */
#include <facbench/facbench.h>

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define CONFIG(agents)                                                                             \
    "{mechanisms: [conditional-median, zhao-leftmost], samples: 5000, scenarios: [{agents: "       \
    "{count: " #agents ", positions: uniform}, candidates: {count: 10, positions: uniform}}]}"
#define ENDLESS_RUN "in-memory", NULL, "samples", "1e12"

typedef struct {
    const char *title, *command, *yaml;
    const char *options[8]; /* names and values in turn */
    bool has_slow_callback;
} plan;

static const plan short_run = {"", "run", CONFIG(20), {"in-memory"}};
static const plan endless[] = {
    {"run", "run", CONFIG(20), {ENDLESS_RUN}},
    {"run, 10^6 agents", "run", CONFIG(1e6), {ENDLESS_RUN}},
    {"run, slow callback", "run", CONFIG(20), {ENDLESS_RUN}, true},
    {"run, silent program",
     "run",
     CONFIG(20),
     {ENDLESS_RUN, "mechanism", "command:run=sleep 1000,timeout=1000"}},
    {"survey, 10^6 agents", "survey", CONFIG(1e6)},
    {"worst, 10^6 agents",
     "worst",
     NULL,
     {"mechanism", "conditional-median", "agents", "1e6", "effort", "1e6"}},
    {"audit", "audit", NULL, {"mechanism", "conditional-median", "effort", "1e6"}},
};

typedef struct {
    fb_request *request;
    fb_result *result;
    fb_status status;
    atomic_int reports;
    double done, reported, longest_gap;
} job;

static void insist(bool holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "violated: %s (last error: %s)\n", what, fb_error_message());
        exit(1);
    }
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void nap(void)
{
    nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
}

static bool decide_slowly(void *context, fb_instance *instance, fb_outcome *outcome)
{
    (void)context, (void)instance;
    nap();
    fb_choose(outcome, (fb_placement){0, 1});
    return true;
}

static void on_progress(void *context, double done)
{
    job *self = context;
    if (self->reports++ > 0)
        self->longest_gap = fmax(self->longest_gap, now() - self->reported);
    self->reported = now();
    self->done = done;
}

static void prepare(const plan *wanted, job *self)
{
    insist(fb_request_create(wanted->command, &self->request) == FB_OK, "a request");
    fb_request *request = self->request;
    insist(wanted->yaml == NULL || fb_request_add_text(request, wanted->yaml, NULL) == FB_OK,
           "a text");
    insist(fb_request_set(request, "threads", "2") == FB_OK, "threads");
    insist(fb_request_listen(request, on_progress, NULL, self) == FB_OK, "a listener");
    for (const char *const *option = wanted->options; option[0] != NULL; option += 2)
        insist(fb_request_set(request, option[0], option[1]) == FB_OK, option[0]);
    if (!wanted->has_slow_callback)
        return;
    fb_hosted *hosted = NULL;
    fb_callback callback = {.label = "slow", .decide = decide_slowly, .is_thread_safe = true};
    insist(fb_hosted_from_callback(&callback, &hosted) == FB_OK &&
               fb_request_add_mechanism(request, hosted) == FB_OK,
           "a callback");
    fb_hosted_free(hosted);
}

static void *carry_out(void *context)
{
    job *self = context;
    self->status = fb_execute(self->request, &self->result);
    return NULL;
}

static void free_job(job *self)
{
    fb_result_free(self->result);
    fb_request_free(self->request);
}

static void cancel_beside_another(const plan *wanted, const char *summary)
{
    job jobs[2] = {{0}};
    pthread_t threads[2];
    prepare(wanted, &jobs[0]);
    prepare(&short_run, &jobs[1]);
    insist(pthread_create(&threads[0], NULL, carry_out, &jobs[0]) == 0, "a thread");
    while (jobs[0].reports < 5)
        nap();
    insist(pthread_create(&threads[1], NULL, carry_out, &jobs[1]) == 0, "a thread");
    while (jobs[1].reports == 0)
        continue;
    double cancelled = now();
    fb_request_cancel(jobs[0].request);
    pthread_join(threads[0], NULL);
    printf("%-20s stopped in %.3f s; progress at least every %.3f s\n", wanted->title,
           now() - cancelled, jobs[0].longest_gap);
    pthread_join(threads[1], NULL);
    insist(jobs[0].status == FB_CANCELLED && jobs[0].result == NULL && jobs[0].done < 0.5,
           "the cancelled job leaves its work undone");
    insist(jobs[1].status == FB_OK && jobs[1].done == 1 &&
               strcmp(fb_result_file(jobs[1].result, "summary.csv"), summary) == 0,
           "the other job is untouched");
    free_job(&jobs[0]);
    free_job(&jobs[1]);
}

int main(void)
{
    job alone = {0};
    prepare(&short_run, &alone);
    carry_out(&alone);
    insist(alone.status == FB_OK, "the short run works alone");
    for (size_t i = 0; i < sizeof endless / sizeof endless[0]; i++)
        cancel_beside_another(&endless[i], fb_result_file(alone.result, "summary.csv"));
    free_job(&alone);
    return 0;
}
