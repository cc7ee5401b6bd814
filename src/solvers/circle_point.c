/* One facility anywhere on the circle, or identical ones that stand together. To be far from a
 * point is to be near its antipode, so that is where an obnoxious one goes. */
#include "model/weights.h"
#include "solvers/one_point.h"

static bool is_worst_off(const fb_problem *problem)
{
    return problem->is_max || problem->objective.kind == FB_OBJECTIVE_MIN;
}

static bool serves(const fb_problem *problem)
{
    bool is_convex = !problem->is_maximised &&
                     (problem->formula == NULL || problem->objective.kind == FB_OBJECTIVE_NORM);
    /* Apart, two facilities could lower the sum's max cost: opposite ones give everyone a half. */
    bool may_part = problem->spec.model.facilities > 1 && problem->variant == FB_VARIANT_SUM &&
                    !problem->is_social;
    return fb_stand_together_in(problem, FB_SPACE_CIRCLE) && !may_part &&
           (is_convex || problem->is_social || is_worst_off(problem));
}

/* The agents twice round, so that any half circle is one run of them. */
static long double unrolled(fb_sorted_class agents, size_t index)
{
    return (long double)agents.positions[index % agents.count] + (index < agents.count ? 0 : 1);
}

static long double weight_at(fb_sorted_class agents, size_t index)
{
    return agents.weights == NULL ? 1 : agents.weights[index % agents.count];
}

/* The social cost is least at an agent. Those up to half a turn ahead of her are reached forwards.
 */
static double best_agent(fb_sorted_class agents)
{
    long double ahead = 0;
    long double moment_ahead = 0;
    long double behind = 0;
    long double moment_behind = 0;
    for (size_t i = 0; i < agents.count; i++) {
        behind += weight_at(agents, i);
        moment_behind += weight_at(agents, i) * unrolled(agents, i);
    }
    long double least = INFINITY;
    double best = 0;
    for (size_t i = 0, end = 0; i < agents.count; i++) {
        long double here = agents.positions[i];
        for (; end < i + agents.count && unrolled(agents, end) <= here + 0.5L; end++) {
            ahead += weight_at(agents, end);
            behind -= weight_at(agents, end);
            moment_ahead += weight_at(agents, end) * unrolled(agents, end);
            moment_behind -= weight_at(agents, end) * unrolled(agents, end);
        }
        long double cost = moment_ahead - here * ahead + (here + 1) * behind - moment_behind;
        best = cost < least ? agents.positions[i] : best;
        least = cost < least ? cost : least;
        ahead -= weight_at(agents, i);
        behind += weight_at(agents, i);
        moment_ahead -= weight_at(agents, i) * here;
        moment_behind += weight_at(agents, i) * (here + 1);
    }
    return best;
}

/* The middle of the arc that the widest gap leaves. */
static double middle_of_agents(fb_sorted_class agents)
{
    size_t first = 0;
    long double shortest = INFINITY;
    for (size_t i = 0; i < agents.count; i++) {
        long double arc = unrolled(agents, i + agents.count - 1) - agents.positions[i];
        first = arc < shortest ? i : first;
        shortest = arc < shortest ? arc : shortest;
    }
    long double middle = agents.positions[first] + shortest / 2;
    return (double)(middle >= 1 ? middle - 1 : middle);
}

typedef struct {
    fb_instance *instance;
    const fb_problem *problem;
} valuer;

static double value_at(void *context, double point)
{
    const valuer *self = context;
    return fb_value_at(self->instance, self->problem,
                       fb_wrapped(&self->instance->model, (fb_position){point, 0}));
}

/* Between two agents' antipodes every cost is convex. */
static double best_by_sections(fb_instance *instance, const fb_problem *problem,
                               fb_sorted_class agents)
{
    valuer self = {instance, problem};
    fb_minimum best = {agents.positions[0], value_at(&self, agents.positions[0])};
    for (size_t i = 0; i < agents.count && !fb_gives_up(problem); i++) {
        fb_interval arc = {agents.positions[i] - 0.5, (double)unrolled(agents, i + 1) - 0.5};
        fb_minimum least = arc.low < arc.high ? fb_minimise_convex(value_at, &self, arc) : best;
        best = least.value < best.value ? least : best;
    }
    return best.at;
}

static fb_position best_point(fb_instance *instance, const fb_problem *problem)
{
    fb_sorted_class agents = fb_sort_class(instance, FB_CLASS_BOTH);
    double point = is_worst_off(problem) ? middle_of_agents(agents)
                   : problem->is_social  ? best_agent(agents)
                                         : best_by_sections(instance, problem, agents);
    return fb_wrapped(&instance->model,
                      (fb_position){point + (problem->is_maximised ? 0.5 : 0), 0});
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
    return (fb_effort){value * (is_worst_off(problem) || problem->is_social
                                    ? 8
                                    : FB_GOLDEN_SECTIONS * (double)problem->spec.agents),
                       value};
}

const fb_solver fb_solver_circle_point = {
    .name = "circle point",
    .knows = FB_EVERY_MODEL,
    .serves = serves,
    .value = fb_plain_value,
    .optimum = fb_value_of_best,
    .first_within = first_within,
    .effort = effort,
};
