/* Zhao et al.'s rule for the social cost, as Lotfi and Voudouris summarise it in Section 1. */
#include "mechanisms/registry.h"

static void decide(fb_instance *instance, const double *parameters, fb_outcome *outcome)
{
    (void)parameters;
    fb_facility major = fb_major_facility(instance);
    if (fb_set_size(instance, FB_BOTH) > 0)
        fb_choose(outcome, fb_place(instance, FB_F1, FB_BOTH, FB_BOTH, 0.5));
    else
        fb_choose(outcome, fb_place(instance, major, fb_approving_only(major),
                                    fb_approving_only(fb_other_facility(major)), 0.5));
}

static double bound(const double *parameters, fb_measure measure, size_t agents)
{
    (void)parameters;
    bool applies =
        measure.variant == FB_VARIANT_MAX && measure.objective.kind == FB_OBJECTIVE_SOCIAL;
    return applies ? 2 * (double)agents + 1 : 0;
}

const fb_mechanism fb_zhao_median = {
    .interface_version = FB_INTERFACE_VERSION,
    .name = "zhao-median",
    .summary = "the median of 'both' places both facilities, if anyone approves both",
    .decide = decide,
    .bound = bound,
    .bound_summary = "max variant: social 2n+1",
    .truthful = true,
};
