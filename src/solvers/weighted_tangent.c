#include "solvers/plain_value.h"
#include "solvers/tangent.h"
#include "solvers/workspace.h"

/* Adds the class's distances to the farther of two sites, and how they move with each site. */
static double add_class(const fb_line *line, double left, double right, double *left_slope,
                        double *right_slope)
{
    size_t split = left == right ? fb_count_below(line->at, line->count, left)
                                 : fb_first_nearer_right(line->at, 0, line->count, left, right);
    *left_slope -= fb_line_weight(line, split, line->count);
    *right_slope += fb_line_weight(line, 0, split);
    return fb_line_excess(line, split, line->count, left) - fb_line_excess(line, 0, split, right);
}

static fb_tangent social_tangent(fb_instance *instance, fb_variant variant, double f1, double f2)
{
    const fb_line *lines = fb_lines_of(instance);
    const fb_line *both = &lines[FB_CLASS_BOTH];
    fb_tangent tangent = {0};
    double *slope_f1 = &tangent.slope_f1;
    double *slope_f2 = &tangent.slope_f2;
    tangent.value = add_class(&lines[FB_CLASS_F1], f1, f1, slope_f1, slope_f1);
    tangent.value += add_class(&lines[FB_CLASS_F2], f2, f2, slope_f2, slope_f2);
    if (variant == FB_VARIANT_SUM) {
        tangent.value += add_class(both, f1, f1, slope_f1, slope_f1);
        tangent.value += add_class(both, f2, f2, slope_f2, slope_f2);
    } else {
        tangent.value += f1 <= f2 ? add_class(both, f1, f2, slope_f1, slope_f2)
                                  : add_class(both, f2, f1, slope_f2, slope_f1);
    }
    return tangent;
}

/* A class's costs are convex, so its costliest agent who is left stands at one of its ends. */
static fb_tangent top_tangent(fb_instance *instance, const fb_problem *problem, double f1,
                              double f2)
{
    fb_sorted_class left[FB_CLASS_COUNT];
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++)
        left[c] = fb_sort_class(instance, c);
    fb_tangent tangent = {0};
    double wanted = fb_counted_weight(instance, problem);
    for (size_t taken = 0; wanted > 0 && taken < instance->agent_count; taken++) {
        double most = -1;
        fb_class own = FB_CLASS_F1;
        size_t agent = 0;
        for (size_t end = 0; end < 2 * (size_t)FB_CLASS_COUNT; end++) {
            fb_class c = (fb_class)(end / 2);
            size_t index = end % 2 * (left[c].count - 1);
            double cost = left[c].count == 0
                              ? -1
                              : fb_pair_cost(problem->variant, c, left[c].positions[index], f1, f2);
            own = cost > most ? c : own;
            agent = cost > most ? index : agent;
            most = fb_larger(most, cost);
        }
        fb_tangent one = {0};
        fb_add_to_tangent(&one, problem->variant, own, left[own].positions[agent], f1, f2);
        double weight = fb_smaller(left[own].weights[agent], wanted);
        tangent = (fb_tangent){tangent.value + weight * one.value,
                               tangent.slope_f1 + weight * one.slope_f1,
                               tangent.slope_f2 + weight * one.slope_f2};
        wanted -= weight;
        left[own].positions += agent == 0;
        left[own].weights += agent == 0;
        left[own].count--;
    }
    return tangent;
}

fb_tangent fb_weighted_tangent(fb_instance *instance, const fb_problem *problem, double f1,
                               double f2)
{
    return problem->is_social ? social_tangent(instance, problem->variant, f1, f2)
                              : top_tangent(instance, problem, f1, f2);
}
