/* A norm of the costs, for one facility anywhere or for identical ones that stand together. It is
 * convex in their point, which bisection on the sign of its slope finds. */
#include "solvers/line_value.h"
#include "solvers/plain_value.h"

enum { HALVINGS = 64 };

static bool serves(const fb_problem *problem)
{
    return problem->objective.kind == FB_OBJECTIVE_NORM && !fb_has_sites(problem->spec.model) &&
           fb_has_convex_costs(problem);
}

/* Up to a positive factor, which keeps the powers from overflowing. */
static double slope_at(const fb_instance *instance, double power, fb_extremes ends, double point)
{
    double farthest = fb_larger(point - ends.left, ends.right - point);
    double slope = 0;
    for (size_t i = 0; i < instance->agent_count; i++) {
        double offset = (point - instance->positions[FB_CLASS_BOTH][i]) / farthest;
        double pull = power == 2 ? offset : copysign(pow(fabs(offset), power - 1), offset);
        slope += (instance->weights == NULL ? 1 : instance->weights[i]) * pull;
    }
    return slope;
}

static void lay_out(fb_layout *layout, const fb_problem *problem, double point)
{
    layout->count = problem->spec.model.facilities;
    for (size_t i = 0; i < layout->count; i++)
        layout->at[i] = (fb_spot){point + 0.0, 0};
}

static void first_within(fb_instance *instance, const fb_problem *problem, double limit,
                         fb_layout *layout)
{
    (void)limit;
    fb_extremes ends = fb_instance_extremes(instance)[FB_CLASS_BOTH];
    fb_extremes open = ends;
    for (size_t i = 0; i < HALVINGS; i++) {
        double middle = fb_midpoint(open.left, open.right);
        if (middle == open.left || middle == open.right)
            break;
        *(slope_at(instance, problem->objective.amount, ends, middle) < 0 ? &open.left
                                                                          : &open.right) = middle;
    }
    fb_layout other;
    lay_out(layout, problem, open.left);
    lay_out(&other, problem, open.right);
    if (fb_plain_value(instance, problem, &other) < fb_plain_value(instance, problem, layout))
        *layout = other;
}

static fb_effort effort(const fb_problem *problem)
{
    double value = 40 * (double)problem->spec.agents;
    return (fb_effort){HALVINGS * value / 2, value};
}

const fb_solver fb_solver_norm_point = {
    .name = "norm point",
    .knows = FB_WEIGHTED_AGENTS | FB_FORMULAS,
    .serves = serves,
    .value = fb_plain_value,
    .optimum = fb_value_of_best,
    .first_within = first_within,
    .effort = effort,
};
