/* facbench as a library:  cc library.c $(pkg-config --cflags --libs facbench) */
#include <facbench/facbench.h>
#include <stdio.h>

int main(void)
{
    const fb_agent agents[] = {
        {1.001, FB_CLASS_F1}, {1.001, FB_CLASS_F1}, {1, FB_CLASS_F2}, {3.001, FB_CLASS_BOTH}};
    const double sites[] = {0, 2, 6};
    fb_measure measure = {FB_VARIANT_MAX, {FB_OBJECTIVE_MAX, 0}};
    fb_instance *instance = NULL;
    fb_evaluation result;
    fb_status status = fb_instance_create(agents, 4, sites, 3, &instance);
    if (status == FB_OK)
        status = fb_evaluate(instance, "zhao-leftmost", measure, &result);
    if (status == FB_OK)
        printf("F1 at %g, F2 at %g, ratio %.4f\n", result.f1, result.f2, result.ratio);
    else
        fprintf(stderr, "%s\n", fb_error_message());
    fb_instance_free(instance);
    return (int)status;
}
