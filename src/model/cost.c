#include "model/cost.h"

#include <string.h>

static double sign(double value)
{
    return (value > 0) - (value < 0);
}

static void add_agent(fb_tangent *tangent, fb_variant variant, fb_class approves, double position,
                      double f1, double f2)
{
    bool pays_f1 = approves != FB_CLASS_F2;
    bool pays_f2 = approves != FB_CLASS_F1;
    if (variant == FB_VARIANT_MAX && approves == FB_CLASS_BOTH) {
        pays_f1 = fabs(position - f1) >= fabs(position - f2);
        pays_f2 = !pays_f1;
    }
    tangent->value += fb_agent_cost(variant, approves, position, f1, f2);
    tangent->slope_f1 += pays_f1 * sign(f1 - position);
    tangent->slope_f2 += pays_f2 * sign(f2 - position);
}

/* Only the two ends of a class can be worst off. */
static fb_tangent max_tangent(fb_instance *instance, fb_variant variant, double f1, double f2)
{
    const fb_extremes *extremes = fb_instance_extremes(instance);
    fb_agent worst = {0};
    double worst_cost = -1;
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++)
        for (size_t end = 0; end < 2 && instance->size[c] > 0; end++) {
            double position = end == 0 ? extremes[c].left : extremes[c].right;
            double cost = fb_agent_cost(variant, c, position, f1, f2);
            if (cost > worst_cost) {
                worst = (fb_agent){position, c};
                worst_cost = cost;
            }
        }
    fb_tangent tangent = {0};
    add_agent(&tangent, variant, worst.approves, worst.position, f1, f2);
    return tangent;
}

static void plant_trees(fb_instance *instance)
{
    const double *all = instance->positions[FB_CLASS_F1];
    memcpy(instance->tree_positions, all, instance->agent_count * sizeof *all);
    fb_tree_node *nodes = instance->tree_nodes;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++) {
        instance->trees[c] = (fb_distance_tree){
            .positions = instance->tree_positions + (instance->positions[c] - all),
            .spare = instance->spare,
            .count = instance->size[c],
            .nodes = nodes,
            .capacity = (uint32_t)fb_tree_nodes_for(instance->size[c])};
        nodes += instance->trees[c].capacity;
    }
    instance->has_trees = true;
}

/* Adds the class's distances to the farther of two sites, and how they move with each site. */
static double add_class(fb_instance *instance, fb_class c, double left, double right,
                        double *left_slope, double *right_slope)
{
    fb_distance_sum sum = fb_tree_sum(&instance->trees[c], instance->kernels, left, right);
    *left_slope -= (double)sum.on_right;
    *right_slope += (double)(instance->size[c] - sum.on_right);
    return sum.total;
}

static fb_tangent social_tangent(fb_instance *instance, fb_variant variant, double f1, double f2)
{
    if (!instance->has_trees)
        plant_trees(instance);
    fb_tangent tangent = {0};
    double *slope_f1 = &tangent.slope_f1;
    double *slope_f2 = &tangent.slope_f2;
    tangent.value = add_class(instance, FB_CLASS_F1, f1, f1, slope_f1, slope_f1);
    tangent.value += add_class(instance, FB_CLASS_F2, f2, f2, slope_f2, slope_f2);
    if (variant == FB_VARIANT_SUM) {
        tangent.value += add_class(instance, FB_CLASS_BOTH, f1, f1, slope_f1, slope_f1);
        tangent.value += add_class(instance, FB_CLASS_BOTH, f2, f2, slope_f2, slope_f2);
    } else if (f1 <= f2) {
        tangent.value += add_class(instance, FB_CLASS_BOTH, f1, f2, slope_f1, slope_f2);
    } else {
        tangent.value += add_class(instance, FB_CLASS_BOTH, f2, f1, slope_f2, slope_f1);
    }
    return tangent;
}

static fb_tangent top_tangent(fb_instance *instance, fb_goal goal, double f1, double f2)
{
    double *costs = instance->scratch;
    size_t count = 0;
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++)
        for (size_t i = 0; i < instance->size[c]; i++)
            costs[count++] = fb_agent_cost(goal.variant, c, instance->positions[c][i], f1, f2);
    size_t first = count - goal.worst_off;
    double cutoff = fb_select(costs, count, first, instance->kernels->move_below, instance->spare);
    size_t at_cutoff = 0; /* places left for agents who tie with the last one counted */
    for (size_t i = first; i < count; i++)
        at_cutoff += costs[i] == cutoff;
    fb_tangent tangent = {0};
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++)
        for (size_t i = 0; i < instance->size[c]; i++) {
            double position = instance->positions[c][i];
            double cost = fb_agent_cost(goal.variant, c, position, f1, f2);
            if (cost < cutoff || (cost == cutoff && at_cutoff == 0))
                continue;
            at_cutoff -= cost == cutoff;
            add_agent(&tangent, goal.variant, c, position, f1, f2);
        }
    tangent.value = instance->kernels->spread(costs + first, goal.worst_off, 0); /* rounds less */
    return tangent;
}

fb_tangent fb_tangent_at(fb_instance *instance, fb_goal goal, fb_placement placement)
{
    double f1 = instance->sites[placement.f1];
    double f2 = instance->sites[placement.f2];
    if (goal.worst_off == 1)
        return max_tangent(instance, goal.variant, f1, f2);
    if (goal.worst_off == instance->agent_count)
        return social_tangent(instance, goal.variant, f1, f2);
    return top_tangent(instance, goal, f1, f2);
}
