/* Conditional-Median with its two constants set free. */
#include "mechanisms/registry.h"

enum { THRESHOLD, QUANTILE };

static void decide(fb_instance *instance, const double *parameters, fb_outcome *outcome)
{
    fb_facility major = fb_major_facility(instance);
    fb_set only_major = fb_approving_only(major);
    bool major_leads = fb_at_least((double)fb_set_size(instance, only_major),
                                   parameters[THRESHOLD] * (double)fb_set_size(instance, FB_BOTH));
    fb_set leaders = major_leads ? only_major : FB_BOTH;
    fb_set followers = major_leads ? FB_EVERYONE & ~only_major : FB_BOTH;
    fb_choose(outcome, fb_place(instance, major, leaders, followers, parameters[QUANTILE]));
}

const fb_mechanism fb_conditional_quantile = {
    .interface_version = FB_INTERFACE_VERSION,
    .name = "conditional-quantile",
    .summary = "conditional-median with any threshold and quantile",
    .parameters = {[THRESHOLD] = {"threshold",
                                  "the major class leads if it is this many times 'both'", 1, 0, 0,
                                  FB_PARAMETER_POSITIVE},
                   [QUANTILE] = {"quantile", "which agent of a set is followed", 0.5, 0, 1,
                                 FB_PARAMETER_NUMBER}},
    .decide = decide,
    .truthful = true,
};
