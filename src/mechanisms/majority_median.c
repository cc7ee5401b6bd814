/* A control of our own: it looks truthful and is not. Who approves both sways the first site
 * knowing where that leaves the second. */
#include "mechanisms/registry.h"

static void decide(fb_instance *instance, const double *parameters, fb_outcome *outcome)
{
    (void)parameters;
    fb_facility major = fb_major_facility(instance);
    fb_choose(outcome, fb_place(instance, major, fb_approving_only(major) | FB_BOTH,
                                fb_approving_only(fb_other_facility(major)) | FB_BOTH, 0.5));
}

const fb_mechanism fb_majority_median = {
    .interface_version = FB_INTERFACE_VERSION,
    .name = "majority-median",
    .summary = "each facility follows the median of all who approve it; a control",
    .decide = decide,
};
