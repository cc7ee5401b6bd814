#include "mechanisms/registry.h"
#include "model/optimum.h"

enum { VARIANT, OBJECTIVE };

static fb_measure own_measure(const double *parameters)
{
    return (fb_measure){(fb_variant)parameters[VARIANT],
                        fb_objective_of_parameter(parameters[OBJECTIVE])};
}

static void decide(fb_instance *instance, const double *parameters, fb_outcome *outcome)
{
    fb_goal goal = fb_goal_of(own_measure(parameters), instance->agent_count);
    fb_choose(outcome, fb_optimal_placement(instance, goal));
}

static double bound(const double *parameters, fb_measure measure, size_t agents)
{
    (void)agents;
    return fb_same_measure(measure, own_measure(parameters)) ? 1 : 0;
}

const fb_mechanism fb_optimal = {
    .interface_version = FB_INTERFACE_VERSION,
    .name = "optimal",
    .summary = "the best outcome for one measure; on a tie the leftmost F1, then F2",
    .parameters = {[VARIANT] = {"variant", "the variant that it minimises",
                                .kind = FB_PARAMETER_VARIANT},
                   [OBJECTIVE] = {"objective", "the objective that it minimises",
                                  .kind = FB_PARAMETER_OBJECTIVE}},
    .decide = decide,
    .bound = bound,
    .bound_summary = "1 on its own measure",
};
