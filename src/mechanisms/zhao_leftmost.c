/* Zhao et al.'s rule for the max cost, as Lotfi and Voudouris summarise it in Section 1. */
#include "mechanisms/registry.h"

static void decide(fb_instance *instance, const double *parameters, fb_outcome *outcome)
{
    (void)parameters;
    if (fb_set_size(instance, FB_BOTH) > 0)
        fb_choose(outcome, fb_place(instance, FB_F1, FB_BOTH, FB_BOTH, 0));
    else if (fb_set_size(instance, FB_ONLY_F1) > 0)
        fb_choose(outcome, fb_place(instance, FB_F1, FB_ONLY_F1, FB_ONLY_F2, 0));
    else
        fb_choose(outcome, fb_place(instance, FB_F2, FB_ONLY_F2, FB_ONLY_F1, 0));
}

static double bound(const double *parameters, fb_measure measure, size_t agents)
{
    (void)parameters, (void)agents;
    return measure.variant == FB_VARIANT_MAX && measure.objective.kind == FB_OBJECTIVE_MAX ? 9 : 0;
}

const fb_mechanism fb_zhao_leftmost = {
    .interface_version = FB_INTERFACE_VERSION,
    .name = "zhao-leftmost",
    .summary = "the leftmost of 'both' places both facilities, if anyone approves both",
    .decide = decide,
    .bound = bound,
    .bound_summary = "max variant: max 9",
    .truthful = true,
};
