#include "solvers/tangent.h"

#include "solvers/pair_cost.h"
#include "solvers/workspace.h"

#include <math.h>
#include <string.h>

/* Only the two ends of a class can be worst off. */
static fb_tangent max_tangent(fb_instance *instance, fb_variant variant, double f1, double f2)
{
    const fb_extremes *extremes = fb_instance_extremes(instance);
    fb_agent_type worst = {0};
    double worst_cost = -1;
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++)
        for (size_t end = 0; end < 2 && instance->size[c] > 0; end++) {
            double position = end == 0 ? extremes[c].left : extremes[c].right;
            double cost = fb_pair_cost(variant, c, position, f1, f2);
            if (cost > worst_cost) {
                worst = (fb_agent_type){position, c};
                worst_cost = cost;
            }
        }
    fb_tangent tangent = {0};
    fb_add_to_tangent(&tangent, variant, worst.approves, worst.position, f1, f2);
    return tangent;
}

static void plant_trees(fb_instance *instance)
{
    const double *all = instance->positions[FB_CLASS_F1];
    memcpy(instance->workspace->tree_positions, all, instance->agent_count * sizeof *all);
    fb_tree_node *nodes = instance->workspace->tree_nodes;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++) {
        instance->workspace->trees[c] = (fb_distance_tree){
            .positions = instance->workspace->tree_positions + (instance->positions[c] - all),
            .spare = instance->spare,
            .count = instance->size[c],
            .nodes = nodes,
            .capacity = (uint32_t)fb_tree_nodes_for(instance->size[c])};
        nodes += instance->workspace->trees[c].capacity;
    }
    instance->prepared = (instance->prepared & ~(unsigned)FB_HAS_LINES) | FB_HAS_TREES;
}

/* Adds the class's distances to the farther of two sites, and how they move with each site. */
static double add_class(fb_instance *instance, fb_class c, double left, double right,
                        double *left_slope, double *right_slope)
{
    fb_distance_sum sum =
        fb_tree_sum(&instance->workspace->trees[c], instance->kernels, left, right);
    *left_slope -= (double)sum.on_right;
    *right_slope += (double)(instance->size[c] - sum.on_right);
    return sum.total;
}

static fb_tangent social_tangent(fb_instance *instance, fb_variant variant, double f1, double f2)
{
    if (!(instance->prepared & FB_HAS_TREES))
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

fb_tangent fb_tangent_at(fb_instance *instance, const fb_problem *problem, double f1, double f2)
{
    if (problem->is_max)
        return max_tangent(instance, problem->variant, f1, f2);
    if (instance->weights != NULL)
        return fb_weighted_tangent(instance, problem, f1, f2);
    if (problem->is_social)
        return social_tangent(instance, problem->variant, f1, f2);
    return fb_top_tangent(instance, problem, f1, f2);
}
