/* Lotfi and Voudouris (2023): Theorems 2.2 and 2.4, and Corollary 3.2 for the sum variant. */
#include "mechanisms/registry.h"

static void decide(fb_instance *instance, const double *parameters, fb_outcome *outcome)
{
    (void)parameters;
    static const double threshold_and_quantile[] = {1, 0.5};
    fb_conditional_quantile.decide(instance, threshold_and_quantile, outcome);
}

static double bound(const double *parameters, fb_measure measure, size_t agents)
{
    (void)parameters, (void)agents;
    if (measure.objective.kind == FB_OBJECTIVE_SOCIAL)
        return measure.variant == FB_VARIANT_MAX ? 11 : 22;
    if (measure.objective.kind == FB_OBJECTIVE_MAX)
        return measure.variant == FB_VARIANT_MAX ? 5 : 10;
    return 0;
}

const fb_mechanism fb_conditional_median = {
    .interface_version = FB_INTERFACE_VERSION,
    .name = "conditional-median",
    .summary = "the major class or 'both', whichever is larger, places first by its median",
    .decide = decide,
    .bound = bound,
    .bound_summary = "max variant: social 11, max 5; sum variant: social 22, max 10",
    .truthful = true,
};
