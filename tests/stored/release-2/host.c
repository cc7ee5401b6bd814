/* A function as a mechanism, run in memory:  cc requests.c $(pkg-config --cflags --libs facbench)
 */
#include <facbench/facbench.h>
#include <stdio.h>

static const char config[] = "samples: 1000\n"
                             "scenarios:\n"
                             "  - agents: {count: 20, positions: uniform}\n"
                             "    candidates: {count: 10, positions: uniform}\n";

static bool decide(void *context, fb_instance *instance, fb_outcome *outcome)
{
    (void)context, (void)instance;
    fb_choose(outcome, (fb_placement){.f1 = 0, .f2 = 1});
    return true;
}

static bool fill(fb_request *request, const fb_hosted *mine)
{
    return fb_request_add_text(request, config, NULL) == FB_OK &&
           fb_request_add_mechanism(request, mine) == FB_OK &&
           fb_request_set(request, "in-memory", NULL) == FB_OK;
}

int main(void)
{
    fb_callback callback = {.label = "two-leftmost", .decide = decide, .is_thread_safe = true};
    fb_hosted *mine = NULL;
    fb_request *request = NULL;
    fb_result *result = NULL;
    double mean = 0;
    bool ok = fb_hosted_from_callback(&callback, &mine) == FB_OK;
    ok = ok && fb_request_create("run", &request) == FB_OK && fill(request, mine);
    ok = ok && fb_execute(request, &result) == FB_OK;
    ok = ok && fb_result_number(result, "summary.csv", 0, "mean", &mean) == FB_OK;
    if (ok)
        printf("%s: mean ratio %.2f\n", callback.label, mean);
    else
        fprintf(stderr, "%s\n", fb_error_message());
    fb_result_free(result);
    fb_request_free(request);
    fb_hosted_free(mine);
    return ok ? 0 : 1;
}
