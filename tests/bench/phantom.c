/* docs/examples/phantom.yaml as a plug-in, for the benchmark. */
#include <facbench/mechanism.h>

static bool serves(fb_model model)
{
    return model.facilities == 1;
}

static void decide(fb_instance *instance, const double *parameters, fb_outcome *outcome)
{
    double left = fb_quantile(instance, FB_EVERYONE, 0);
    double right = fb_quantile(instance, FB_EVERYONE, 1);
    double point = parameters[0] < left ? left : parameters[0] > right ? right : parameters[0];
    fb_choose_near(outcome, FB_F1, &point);
}

const fb_mechanism facbench_mechanism = {
    .interface_version = FB_INTERFACE_VERSION,
    .name = "phantom",
    .parameters = {{"at", "where the phantom stands", 0.5}},
    .decide = decide,
    .serves = serves,
    .sees_weights = true,
};
