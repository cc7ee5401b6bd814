#include "mechanisms/claims.h"
#include "mechanisms/registry.h"
#include "solvers/optimum.h"

enum { VARIANT, OBJECTIVE };

fb_measure fb_measure_of_optimal(const double *parameters)
{
    return (fb_measure){(fb_variant)parameters[VARIANT],
                        fb_objective_of_parameter(parameters[OBJECTIVE])};
}

static void decide(fb_instance *instance, const double *parameters, fb_outcome *outcome)
{
    fb_problem problem = fb_problem_of(fb_spec_of(instance), fb_measure_of_optimal(parameters));
    if (problem.solver == NULL)
        return;
    fb_layout layout = fb_optimal_layout(instance, &problem);
    fb_add_layout(outcome, &layout, FB_CERTAIN);
}

static double bound(const double *parameters, fb_measure measure, size_t agents)
{
    (void)agents;
    return fb_same_measure(measure, fb_measure_of_optimal(parameters)) ? 1 : 0;
}

static const fb_mechanism definition = {
    .interface_version = FB_INTERFACE_VERSION,
    .name = "optimal",
    .summary = "the best outcome for one measure; of tied sites the leftmost, F1 first",
    .parameters = {[VARIANT] = {"variant", "the variant that it minimises",
                                .kind = FB_PARAMETER_VARIANT},
                   [OBJECTIVE] = {"objective", "the objective that it minimises",
                                  .kind = FB_PARAMETER_OBJECTIVE}},
    .decide = decide,
    .serves = fb_serves_any,
    .spaces = ~0U,
    .bound = bound,
    .bound_summary = "1 on its own measure",
};

const fb_built_in fb_built_in_optimal = {"optimal", .definition = &definition};
