#include "solvers/plain_value.h"
#include "model/cost.h"
#include "model/formula_value.h"
#include "model/ties.h"
#include "model/weights.h"
#include "solvers/workspace.h"

double fb_counted_weight(const fb_instance *instance, const fb_problem *problem)
{
    if (instance->weights == NULL)
        return (double)problem->worst_off;
    double total = fb_weight_of_set(instance, FB_EVERYONE);
    if (problem->is_social)
        return total;
    if (problem->objective.kind != FB_OBJECTIVE_TOP_PERCENT)
        return fb_smaller(problem->objective.amount, total);
    double share = problem->objective.amount / 100 * total;
    for (size_t i = 0; i < instance->agent_count; i++)
        if (instance->weights[i] != floor(instance->weights[i]))
            return share;
    return fb_larger(ceil(share - fb_rounding(share)), 1); /* as for so many agents */
}

static double formula_value(fb_instance *instance, const fb_problem *problem)
{
    double *costs = instance->scratch;
    for (size_t i = 0; problem->unit != 1 && i < instance->agent_count; i++)
        costs[i] *= problem->unit;
    /* With a unit, positions are whole numbers, and nothing was rounded at their magnitude. */
    return fb_formula_value(problem->formula, instance, costs,
                            problem->unit != 1 ? 0 : fb_magnitude_of(instance));
}

double fb_value_of_costs(fb_instance *instance, const fb_problem *problem)
{
    const double *weights = instance->weights;
    double *costs = instance->scratch;
    size_t count = instance->agent_count;
    if (problem->formula != NULL)
        return formula_value(instance, problem);
    if (!problem->is_social && !problem->is_max)
        return fb_sum_of_largest(instance, costs, weights, count,
                                 fb_counted_weight(instance, problem));
    if (!problem->is_social)
        return instance->kernels->find_extremes(costs, count).right;
    double total = 0;
    instance->kernels->lower_totals(costs, (const double *[]){costs}, 1, weights, count, &total);
    return total;
}

static double value_from_table(fb_instance *instance, const fb_problem *problem,
                               const fb_layout *layout)
{
    const double *table = fb_site_table_of(instance)->distances;
    size_t agents = instance->agent_count;
    if (problem->variant == FB_VARIANT_MIN && instance->size[FB_CLASS_BOTH] == agents) {
        const double *so_far = table + layout->at[0].site * agents;
        for (size_t i = layout->count > 1; i < layout->count; i++, so_far = instance->scratch)
            instance->kernels->lower(so_far, table + layout->at[i].site * agents, agents,
                                     instance->scratch);
        return fb_value_of_costs(instance, problem);
    }
    size_t agent = 0;
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++) {
        const fb_spot *approved = &layout->at[c == FB_CLASS_F2 ? FB_F2 : FB_F1];
        size_t count = c == FB_CLASS_BOTH ? layout->count : 1;
        for (size_t end = agent + instance->size[c]; agent < end; agent++) {
            double distances[FB_MAX_FACILITIES];
            for (size_t i = 0; i < count; i++)
                distances[i] = table[approved[i].site * agents + agent];
            instance->scratch[agent] =
                count == 1 ? distances[0] : fb_variants[problem->variant]->pays(distances, count);
        }
    }
    return fb_value_of_costs(instance, problem);
}

double fb_plain_value_up_to(fb_instance *instance, const fb_problem *problem,
                            const fb_layout *layout, double limit)
{
    if (fb_has_site_table(&instance->model))
        return value_from_table(instance, problem, layout);
    if (layout->count == 1 && !fb_is_on_line(&instance->model)) {
        fb_distances_to_agents(instance, FB_POSITION_OF(layout->at[0]), instance->scratch);
        return fb_value_of_costs(instance, problem);
    }
    const double *positions = instance->positions[FB_CLASS_F1];
    const double *ys = fb_ys_of_agents(instance);
    const double *weights = instance->weights;
    bool is_total = problem->is_social;
    double so_far = 0; /* the total, or else the largest cost */
    size_t agent = 0;
#pragma GCC unroll 3
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++)
        for (size_t end = agent + instance->size[c]; agent < end; agent++) {
            double cost = fb_agent_cost(
                &instance->model, problem->variant,
                (fb_agent_type){positions[agent], c, ys == NULL ? 0 : ys[agent]}, layout);
            so_far = is_total ? so_far + (weights == NULL ? 1 : weights[agent]) * cost
                              : fb_larger(so_far, cost);
            instance->scratch[agent] = cost;
        }
    if (problem->formula != NULL)
        return formula_value(instance, problem);
    if (is_total || problem->is_max || (weights == NULL && so_far > limit))
        return so_far;
    return fb_sum_of_largest(instance, instance->scratch, weights, agent,
                             fb_counted_weight(instance, problem));
}

double fb_plain_value(fb_instance *instance, const fb_problem *problem, const fb_layout *layout)
{
    return fb_plain_value_up_to(instance, problem, layout, INFINITY);
}
