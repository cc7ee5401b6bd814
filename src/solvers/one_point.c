#include "solvers/one_point.h"

void fb_lay_out_together(fb_layout *layout, const fb_problem *problem, fb_position point)
{
    layout->count = problem->spec.model.facilities;
    for (size_t i = 0; i < layout->count; i++)
        layout->at[i] = (fb_spot){point.x + 0.0, 0, point.y + 0.0};
}

double fb_value_at(fb_instance *instance, const fb_problem *problem, fb_position point)
{
    fb_layout layout;
    fb_lay_out_together(&layout, problem, point);
    return fb_plain_value(instance, problem, &layout);
}

fb_minimum fb_minimise_convex(double (*function)(void *context, double at), void *context,
                              fb_interval range)
{
    const double part = 0.3819660112501051;
    fb_minimum best = {range.low + part * (range.high - range.low)};
    best.value = function(context, best.at);
    for (size_t i = 0; i < FB_GOLDEN_SECTIONS; i++) {
        bool goes_right = range.high - best.at > best.at - range.low;
        fb_minimum next = {best.at + part * ((goes_right ? range.high : range.low) - best.at)};
        if (next.at == best.at)
            break;
        next.value = function(context, next.at);
        bool is_better = next.value < best.value;
        *(goes_right == is_better ? &range.low : &range.high) = is_better ? best.at : next.at;
        best = is_better ? next : best;
    }
    return best;
}

static fb_interval range_of_agents(fb_instance *axis)
{
    fb_extremes ends = fb_instance_extremes(axis)[FB_CLASS_BOTH];
    return (fb_interval){ends.left, ends.right};
}

fb_scaled_agents fb_scale_agents(fb_instance *instance)
{
    fb_interval across = range_of_agents(instance);
    fb_interval up = range_of_agents(instance->second);
    fb_scaled_agents scaled = {instance->spare,
                               instance->second->spare,
                               instance->weights,
                               instance->agent_count,
                               {fb_midpoint(across.low, across.high), fb_midpoint(up.low, up.high)},
                               .weight = fb_weight_of_set(instance, FB_EVERYONE),
                               instance->kernels};
    double extent = fb_larger(across.high - across.low, up.high - up.low);
    scaled.unit = extent == 0 ? 0 : ldexp(1, ilogb(extent) + 1); /* which rounds nothing */
    const fb_instance *axes[] = {instance, instance->second};
    for (size_t axis = 0; extent > 0 && axis < 2; axis++) {
        const double *from = axes[axis]->positions[FB_CLASS_F1];
        double *to = axes[axis]->spare;
        double centre = axis == 0 ? scaled.centre.x : scaled.centre.y;
        for (size_t i = 0; i < scaled.count; i++)
            to[i] = (from[i] - centre) / scaled.unit;
    }
    return scaled;
}

typedef struct {
    fb_instance *instance;
    const fb_problem *problem;
    fb_position point;
} section;

static double value_at_y(void *context, double y)
{
    const section *self = context;
    return fb_value_at(self->instance, self->problem, (fb_position){self->point.x, y});
}

static double least_at_x(void *context, double x)
{
    section *self = context;
    self->point.x = x;
    fb_minimum least =
        fb_minimise_convex(value_at_y, self, range_of_agents(self->instance->second));
    self->point.y = least.at;
    return least.value;
}

fb_position fb_best_point_by_sections(fb_instance *instance, const fb_problem *problem)
{
    section self = {instance, problem};
    least_at_x(&self, fb_minimise_convex(least_at_x, &self, range_of_agents(instance)).at);
    return self.point;
}
