/* The value of one outcome under one goal. */
#pragma once

#include "model/instance.h"
#include "model/measure.h"
#include "model/ties.h"

/* The definition that all faster forms are tested against. */
static inline double fb_agent_cost(fb_variant variant, fb_class approves, double position,
                                   double f1, double f2)
{
    double to_f1 = approves == FB_CLASS_F2 ? 0 : fabs(position - f1);
    double to_f2 = approves == FB_CLASS_F1 ? 0 : fabs(position - f2);
    return variant == FB_VARIANT_MAX ? fb_larger(to_f1, to_f2) : to_f1 + to_f2;
}

/* Every goal is convex in the two positions. This is its value with a subgradient: no outcome
 * lies below the plane that they span. */
typedef struct {
    double value, slope_f1, slope_f2;
} fb_tangent;

/* Costs O(1) for max, O(log n) for social and O(n) for any other top-K. */
fb_tangent fb_tangent_at(fb_instance *instance, fb_goal goal, fb_placement placement);

static inline bool fb_is_tabulated(const fb_instance *instance, fb_goal goal)
{
    return instance->is_small && (goal.worst_off == 1 || goal.worst_off == instance->agent_count);
}

static inline const fb_tables *fb_instance_tables(fb_instance *instance)
{
    if (!instance->has_tables) {
        fb_instance_extremes(instance);
        instance->kernels->tabulate(instance);
        instance->has_tables = true;
    }
    return &instance->tables;
}

static inline double fb_tabulated_value(const fb_tables *tables, fb_goal goal, fb_placement at)
{
    if (goal.worst_off > 1) {
        const double *both = tables->total[FB_CLASS_BOTH];
        size_t left = at.f1 < at.f2 ? at.f1 : at.f2;
        return tables->total[FB_CLASS_F1][at.f1] + tables->total[FB_CLASS_F2][at.f2] +
               (goal.variant == FB_VARIANT_MAX
                    ? tables->pair_total[tables->first_pair[at.f1 + at.f2 - 2 * left] + left]
                    : both[at.f1] + both[at.f2]);
    }
    const double *both = tables->farthest[FB_CLASS_BOTH];
    return fb_larger(
        fb_larger(tables->farthest[FB_CLASS_F1][at.f1], tables->farthest[FB_CLASS_F2][at.f2]),
        goal.variant == FB_VARIANT_MAX
            ? fb_larger(both[at.f1], both[at.f2])
            : fb_larger(tables->ends[0][at.f1] + tables->ends[0][at.f2],
                        tables->ends[1][at.f1] + tables->ends[1][at.f2]));
}

static inline double fb_value(fb_instance *instance, fb_goal goal, fb_placement placement)
{
    return fb_is_tabulated(instance, goal)
               ? fb_tabulated_value(fb_instance_tables(instance), goal, placement)
               : fb_tangent_at(instance, goal, placement).value;
}
