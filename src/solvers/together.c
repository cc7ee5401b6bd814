/* Identical facilities anywhere, under convex costs: moving them all to one point harms nobody.
 *
 * Of the sorted agents j and j + n - k, the farther one is among the k worst off. So the value is a
 * constant plus the distances to the midpoints of those k pairs, and least at their median. */
#include "model/weights.h"
#include "solvers/line_value.h"
#include "solvers/plain_value.h"

static bool serves(const fb_problem *problem)
{
    return !fb_has_sites(problem->spec.model) && fb_has_convex_costs(problem);
}

static double best_point(fb_instance *instance, const fb_problem *problem)
{
    size_t worst_off = problem->worst_off;
    if (problem->is_max) {
        fb_extremes ends = fb_instance_extremes(instance)[FB_CLASS_BOTH];
        return fb_midpoint(ends.left, ends.right);
    }
    if (instance->weights != NULL) {
        double half = fb_counted_weight(instance, problem) / 2;
        return fb_midpoint(
            fb_position_at_weight(instance, FB_BOTH, half),
            fb_position_at_weight(instance, FB_BOTH, fb_weight_of_set(instance, FB_BOTH) - half));
    }
    const double *median = fb_sorted_positions(instance, FB_CLASS_BOTH) + (worst_off - 1) / 2;
    return fb_midpoint(*median, median[instance->agent_count - worst_off]);
}

static void first_within(fb_instance *instance, const fb_problem *problem, double limit,
                         fb_layout *layout)
{
    (void)limit;
    fb_spot spot = {best_point(instance, problem), 0};
    layout->count = problem->spec.model.facilities;
    for (size_t i = 0; i < layout->count; i++)
        layout->at[i] = spot;
}

/* For one facility, adding up takes less time than the prefix sums of weighted agents. */
static double value(fb_instance *instance, const fb_problem *problem, const fb_layout *layout)
{
    bool adds_up = instance->weights != NULL && problem->is_social && layout->count == 1 &&
                   instance->agent_count <= FB_MOST_ADDED_UP;
    return (adds_up ? fb_plain_value : fb_line_value)(instance, problem, layout);
}

static fb_effort effort(const fb_problem *problem)
{
    return fb_line_effort(problem, 1);
}

const fb_solver fb_solver_together = {
    .name = "together",
    .knows = FB_WEIGHTED_AGENTS,
    .serves = serves,
    .value = value,
    .optimum = fb_value_of_best,
    .first_within = first_within,
    .effort = effort,
    .value_among_many = fb_line_value,
};
