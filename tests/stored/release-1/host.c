/* A program written against the first release: evaluates a mechanism, then runs a config. */
#include <facbench/facbench.h>
#include <stdio.h>

int main(int argc, char **argv)
{
    const fb_agent agents[] = {{1, FB_CLASS_F1}, {5, FB_CLASS_BOTH}};
    const double sites[] = {6, 0, 2};
    fb_measure measure = {FB_VARIANT_SUM, {FB_OBJECTIVE_TOP_PERCENT, 100}};
    fb_instance *instance = NULL;
    struct {
        fb_evaluation result;
        double guard;
    } found = {.guard = 7};
    fb_status status =
        argc == 4 ? fb_instance_create(agents, 2, sites, 3, &instance) : FB_BAD_INPUT;
    if (status == FB_OK)
        status = fb_evaluate(instance, argv[1], measure, &found.result);
    if (status == FB_OK)
        status = fb_run(argv[2], argv[3], 0, FB_RUN_TRUST | FB_RUN_NO_RENDER);
    printf("%g %g %g %g %g %g %s\n", found.result.f1, found.result.f2, found.result.cost,
           found.result.optimum, found.result.ratio, found.guard,
           status == FB_OK ? "ok" : fb_error_message());
    fb_instance_free(instance);
    return (int)status;
}
