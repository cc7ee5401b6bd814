/* One facility anywhere in the plane, or identical ones that stand together. */
#include "solvers/enclosing_circle.h"
#include "solvers/geometric_median.h"

static bool serves(const fb_problem *problem)
{
    return fb_stand_together_in(problem, FB_SPACE_PLANE) &&
           (problem->formula == NULL || problem->objective.kind == FB_OBJECTIVE_NORM);
}

static fb_position best_point(fb_instance *instance, const fb_problem *problem)
{
    fb_position median;
    if (problem->is_max)
        return fb_centre_of_agents(instance);
    return problem->is_social && fb_find_geometric_median(instance, &median)
               ? median
               : fb_best_point_by_sections(instance, problem);
}

static void first_within(fb_instance *instance, const fb_problem *problem, double limit,
                         fb_layout *layout)
{
    (void)limit;
    fb_lay_out_together(layout, problem, best_point(instance, problem));
}

static fb_effort effort(const fb_problem *problem)
{
    double value = 10 * (double)problem->spec.agents;
    return (fb_effort){value * (problem->is_max || problem->is_social
                                    ? 8
                                    : 2 * FB_GOLDEN_SECTIONS * FB_GOLDEN_SECTIONS),
                       value};
}

const fb_solver fb_solver_plane_point = {
    .name = "plane point",
    .knows = FB_WEIGHTED_AGENTS | FB_FORMULAS | FB_OTHER_SPACES,
    .serves = serves,
    .value = fb_plain_value,
    .optimum = fb_value_of_best,
    .first_within = first_within,
    .effort = effort,
};
