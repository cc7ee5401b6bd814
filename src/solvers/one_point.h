/* What the solvers share that put all facilities at one point of the plane or the circle. */
#pragma once

#include "solvers/line_value.h"
#include "solvers/plain_value.h"

/* Whether that is best: there are no sites, and one facility or identical ones with convex costs.
 */
static inline bool fb_stand_together_in(const fb_problem *problem, fb_space_kind space)
{
    return problem->spec.model.space == space && !fb_has_sites(problem->spec.model) &&
           fb_has_convex_costs(problem);
}

void fb_lay_out_together(fb_layout *layout, const fb_problem *problem, fb_position point);
double fb_value_at(fb_instance *instance, const fb_problem *problem, fb_position point);

typedef struct {
    double at, value;
} fb_minimum;

/* Of a convex function, by golden sections, until rounding hides the rest. */
enum { FB_GOLDEN_SECTIONS = 72 };
fb_minimum fb_minimise_convex(double (*function)(void *context, double at), void *context,
                              fb_interval range);

/* The agents of the plane, shifted and scaled into the square from -1 to 1. They are held in the
 * two `spare` arrays, until those are used again. */
typedef struct {
    const double *xs, *ys, *weights;
    size_t count;
    fb_position centre;
    double unit;   /* 0 if all stand at the centre */
    double weight; /* of all */
    const fb_kernels *kernels;
} fb_scaled_agents;

fb_scaled_agents fb_scale_agents(fb_instance *instance);

static inline fb_position fb_unscaled(const fb_scaled_agents *agents, fb_position point)
{
    return (fb_position){agents->centre.x + agents->unit * point.x,
                         agents->centre.y + agents->unit * point.y};
}

/* The best point in the plane for any convex objective, by sections within sections. */
fb_position fb_best_point_by_sections(fb_instance *instance, const fb_problem *problem);
