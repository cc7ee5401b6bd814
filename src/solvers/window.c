/* Identical facilities that do best on adjacent sites, or all on one if they may share it.
 *
 * In the max variant only the outer two count. In the sum variant's social cost each facility adds
 * the same convex function of its site, whose smallest values lie side by side. */
#include "solvers/line_value.h"

#include <math.h>

static bool serves(const fb_problem *problem)
{
    if (!fb_has_sites(problem->spec.model) || !fb_has_convex_costs(problem))
        return false;
    return problem->spec.model.facilities == 1 || problem->variant == FB_VARIANT_MAX ||
           problem->is_social;
}

static void lay_out(fb_layout *layout, const double *sites, size_t first, size_t step)
{
    for (size_t i = 0; i < layout->count; i++)
        layout->at[i] = (fb_spot){sites[first + i * step], first + i * step};
}

static void first_within(fb_instance *instance, const fb_problem *problem, double limit,
                         fb_layout *layout)
{
    layout->count = problem->spec.model.facilities;
    size_t step = fb_site_step(problem);
    size_t windows = instance->site_count - (layout->count - 1) * step;
    size_t best = 0;
    double least = INFINITY;
    for (size_t first = 0; first < windows && least > limit; first++) {
        lay_out(layout, instance->sites, first, step);
        double value = fb_line_value(instance, problem, layout);
        best = value < least ? first : best;
        least = fb_smaller(value, least);
    }
    lay_out(layout, instance->sites, best, step);
    /* If sites repeat, the window may begin amid equal ones, and earlier ones do as well. */
    size_t earliest = fb_count_below(instance->sites, best, instance->sites[best]);
    for (size_t i = 0; i < layout->count && layout->at[i].position == instance->sites[best]; i++)
        layout->at[i].site = earliest + i * step;
}

static fb_effort effort(const fb_problem *problem)
{
    return fb_line_effort(problem, (double)(problem->spec.sites * problem->spec.model.facilities));
}

const fb_solver fb_solver_window = {
    .name = "window",
    .knows = FB_WEIGHTED_AGENTS,
    .serves = serves,
    .value = fb_line_value,
    .optimum = fb_value_of_best,
    .first_within = first_within,
    .effort = effort,
};
