/* Identical facilities, for the max cost in the min variant: a parametric search.
 *
 * Whether a reach is enough shows by covering the agents greedily from the left. Each try also says
 * how far the reach can move before anything changes, so bisection ends on the exact value. */
#include "solvers/line_value.h"

#include <math.h>

typedef struct {
    const double *at, *sites; /* no sites if facilities stand anywhere */
    size_t agents, site_count;
} ground;

typedef struct {
    bool covers_all;
    double used;   /* the least reach that does as much */
    double wanted; /* the least that does more */
} attempt;

static bool serves(const fb_problem *problem)
{
    return fb_are_alike(&problem->spec) && problem->variant == FB_VARIANT_MIN && problem->is_max;
}

/* Covers the agents from `next` on. Without sites, the reach is measured from a run's first agent,
 * and so is twice the cost. */
static attempt cover(const ground *on, size_t next, size_t facilities, double reach)
{
    attempt result = {false, 0, INFINITY};
    for (; facilities > 0 && next < on->agents; facilities--) {
        double from = on->at[next];
        if (on->sites != NULL) {
            size_t beyond = fb_first_beyond(on->sites, 0, on->site_count, from, reach);
            if (beyond < on->site_count)
                result.wanted = fb_smaller(result.wanted, on->sites[beyond] - from);
            if (beyond == 0)
                return result;
            from = on->sites[beyond - 1];
            result.used = fb_larger(result.used, from - on->at[next]);
        }
        next = fb_first_beyond(on->at, next, on->agents, from, reach);
        if (next > 0)
            result.used = fb_larger(result.used, on->at[next - 1] - from);
        if (next < on->agents)
            result.wanted = fb_smaller(result.wanted, on->at[next] - from);
    }
    result.covers_all = next == on->agents;
    return result;
}

static double least_reach(const ground *on, size_t facilities)
{
    double low = 0;
    double high = cover(on, 0, facilities, INFINITY).used;
    while (low < high) {
        double middle = fb_midpoint(low, high);
        attempt tried = cover(on, 0, facilities, middle < high ? middle : low);
        high = tried.covers_all ? tried.used : high;
        low = tried.covers_all ? low : tried.wanted;
    }
    return high;
}

static void lay_out_anywhere(const ground *on, double reach, fb_layout *layout)
{
    for (size_t i = 0, begin = 0; i < layout->count; i++) {
        size_t end = fb_first_beyond(on->at, begin, on->agents, on->at[begin], reach);
        layout->at[i] = (fb_spot){fb_midpoint(on->at[begin], on->at[end - 1]), 0};
        begin = end < on->agents ? end : begin;
    }
}

/* Each facility takes the first site that leaves the later ones no more than they can cover. */
static void lay_out_on_sites(const ground *on, double reach, size_t step, fb_layout *layout)
{
    for (size_t i = 0, site = 0; i < layout->count; i++, site += step) {
        size_t later = layout->count - 1 - i;
        for (size_t last = on->site_count - 1 - later * step; site < last;) {
            size_t middle = site + (last - site) / 2;
            size_t next = fb_first_beyond(on->at, 0, on->agents, on->sites[middle], reach);
            bool is_enough = cover(on, next, later, reach).covers_all;
            site = is_enough ? site : middle + 1;
            last = is_enough ? middle : last;
        }
        layout->at[i] = (fb_spot){on->sites[site], site};
    }
}

static void first_within(fb_instance *instance, const fb_problem *problem, double limit,
                         fb_layout *layout)
{
    bool has_sites = fb_has_sites(problem->spec.model);
    ground on = {fb_sorted_positions(instance, FB_CLASS_BOTH), has_sites ? instance->sites : NULL,
                 instance->agent_count, instance->site_count};
    layout->count = problem->spec.model.facilities;
    double reach = least_reach(&on, layout->count);
    if (has_sites)
        lay_out_on_sites(&on, fb_larger(reach, limit), fb_site_step(problem), layout);
    else
        lay_out_anywhere(&on, reach, layout);
}

static fb_effort effort(const fb_problem *problem)
{
    return fb_line_effort(problem, 20 * (double)problem->spec.model.facilities);
}

const fb_solver fb_solver_covering = {
    .name = "covering",
    .serves = serves,
    .value = fb_line_value,
    .optimum = fb_value_of_best,
    .first_within = first_within,
    .effort = effort,
};
