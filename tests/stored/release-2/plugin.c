/* A plug-in of the second interface: `leftmost` for up to three facilities, with a false claim. */
#include <facbench/mechanism.h>

static bool serves(fb_model model)
{
    return model.facilities <= 3;
}

static void decide(fb_instance *instance, const double *parameters, fb_outcome *outcome)
{
    (void)parameters;
    double left = fb_quantile(instance, FB_EVERYONE, 0);
    fb_choose_near(outcome, FB_F1, (double[]){left, left, left});
}

static const fb_claim claims[] = {
    {3, 1 << FB_PLACEMENT_SHARED, 1 << FB_VARIANT_MIN, .social = {1}},
};

const fb_mechanism facbench_mechanism = {
    .interface_version = 2,
    .name = "second",
    .decide = decide,
    .serves = serves,
    .claims = claims,
    .claim_count = 1,
};
