/* One obnoxious facility in a domain. The social utility is convex, so an end is best. The least
 * utility may also peak in the middle of a gap between agents. */
#include "solvers/line_value.h"
#include "solvers/plain_value.h"

static bool serves(const fb_problem *problem)
{
    return problem->spec.model.is_obnoxious && !fb_has_sites(problem->spec.model) &&
           (problem->objective.kind == FB_OBJECTIVE_SOCIAL ||
            problem->objective.kind == FB_OBJECTIVE_MIN);
}

static double most_remote(fb_instance *instance)
{
    const double *at = fb_sorted_positions(instance, FB_CLASS_BOTH);
    fb_interval domain = instance->model.domain;
    double best = domain.low;
    double room = at[0] - domain.low;
    for (size_t i = 1; i < instance->agent_count; i++)
        if ((at[i] - at[i - 1]) / 2 > room) {
            room = (at[i] - at[i - 1]) / 2;
            best = fb_midpoint(at[i - 1], at[i]);
        }
    return domain.high - at[instance->agent_count - 1] > room ? domain.high : best;
}

static void first_within(fb_instance *instance, const fb_problem *problem, double limit,
                         fb_layout *layout)
{
    (void)limit;
    fb_layout high = {.count = 1, .at = {{instance->model.domain.high}}};
    *layout = (fb_layout){.count = 1, .at = {{instance->model.domain.low}}};
    if (problem->objective.kind == FB_OBJECTIVE_MIN)
        layout->at[0].position = most_remote(instance);
    else if (fb_plain_value(instance, problem, &high) > fb_plain_value(instance, problem, layout))
        *layout = high;
}

static fb_effort effort(const fb_problem *problem)
{
    return (fb_effort){fb_line_effort(problem, 1).optimum, 10 * (double)problem->spec.agents};
}

const fb_solver fb_solver_remote_point = {
    .name = "remote point",
    .knows = FB_WEIGHTED_AGENTS | FB_FORMULAS | FB_MAXIMISING,
    .serves = serves,
    .value = fb_plain_value,
    .optimum = fb_value_of_best,
    .first_within = first_within,
    .effort = effort,
};
