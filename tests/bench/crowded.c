/* The built-in crowded-side as a plug-in, for the benchmark. */
#include <facbench/mechanism.h>
#include <math.h>

static void decide(fb_instance *instance, const double *parameters, fb_outcome *outcome)
{
    (void)parameters;
    if (fb_set_size(instance, FB_BOTH) > 0) {
        fb_choose(outcome, fb_place(instance, FB_F1, FB_BOTH, FB_BOTH, 0));
        return;
    }
    if (fb_set_size(instance, FB_ONLY_F1) == 0 || fb_set_size(instance, FB_ONLY_F2) == 0) {
        fb_choose(outcome,
                  fb_place(instance, fb_major_facility(instance), FB_EVERYONE, FB_EVERYONE, 0));
        return;
    }
    const double *sites = fb_sites(instance);
    size_t f1 = fb_nearest_site(instance, fb_quantile(instance, FB_ONLY_F1, 0), FB_NO_SITE);
    double left = f1 == 0 ? INFINITY : sites[f1] - sites[f1 - 1];
    double right = f1 + 1 == fb_site_count(instance) ? INFINITY : sites[f1 + 1] - sites[f1];
    size_t f2 = fb_nearest_site(instance, fb_quantile(instance, FB_ONLY_F2, left > right), f1);
    fb_choose(outcome, (fb_placement){f1, f2});
}

const fb_mechanism facbench_mechanism = {
    .interface_version = FB_INTERFACE_VERSION,
    .name = "crowded",
    .decide = decide,
};
