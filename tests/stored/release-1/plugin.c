/* Conditional-Median as a plug-in, with the quantile as a parameter. To try it:
 *
 *   cc -shared -fPIC -o mine.so mine.c $(pkg-config --cflags --libs facbench)
 *   facbench worst -m plugin:path=./mine.so,quantile=0.4 --agents 20
 */
#include <facbench/mechanism.h>

static void decide(fb_instance *instance, const double *parameters, fb_outcome *outcome)
{
    double quantile = parameters[0];
    fb_facility major = fb_major_facility(instance);
    fb_set only_major = fb_approving_only(major);
    if (fb_set_size(instance, only_major) >= fb_set_size(instance, FB_BOTH))
        fb_choose(outcome,
                  fb_place(instance, major, only_major, FB_EVERYONE & ~only_major, quantile));
    else
        fb_choose(outcome, fb_place(instance, major, FB_BOTH, FB_BOTH, quantile));
}

const fb_mechanism facbench_mechanism = {
    .interface_version = FB_INTERFACE_VERSION,
    .name = "mine",
    .parameters = {{.name = "quantile", .default_value = 0.5, .min = 0, .max = 1}},
    .decide = decide,
};
