/* Two facilities with any approvals, for the max cost in the min variant.
 *
 * Those who approve both split into a left and a right run, one for each facility. For every split,
 * each facility goes as near as it can to the centre of its users. */
#include "solvers/line_value.h"
#include "solvers/stretch.h"

#include <math.h>

typedef struct {
    const fb_instance *instance;
    const fb_extremes *classes;
    const double *both;
    size_t both_count;
    double least;
    fb_layout *best;
} search;

static bool serves(const fb_problem *problem)
{
    return problem->spec.model.facilities == 2 && problem->variant == FB_VARIANT_MIN &&
           problem->is_max;
}

static fb_extremes run_of(const search *self, size_t begin, size_t end)
{
    return begin < end ? (fb_extremes){self->both[begin], self->both[end - 1]}
                       : (fb_extremes){INFINITY, -INFINITY};
}

static fb_spot best_spot(const fb_instance *instance, fb_extremes users, size_t taken)
{
    double centre = fb_centre_of(users, instance->positions[FB_CLASS_F1][0]);
    if (!instance->placement->has_sites)
        return (fb_spot){centre, 0};
    size_t above = fb_count_below(instance->sites, instance->site_count, centre);
    fb_spot best = {0};
    double least = INFINITY;
    for (size_t i = above < 2 ? 0 : above - 2; i < above + 2 && i < instance->site_count; i++) {
        double cost = fb_farthest_in(users, instance->sites[i]);
        if (i != taken && cost < least) {
            best = (fb_spot){instance->sites[i], i};
            least = cost;
        }
    }
    return best;
}

static void offer(search *self, const fb_extremes *users, fb_spot f1, fb_spot f2)
{
    double value = fb_larger(fb_farthest_in(users[FB_F1], f1.position),
                             fb_farthest_in(users[FB_F2], f2.position));
    if (value < self->least) {
        self->least = value;
        *self->best = (fb_layout){2, {f1, f2}};
    }
}

static void try_runs(search *self, fb_extremes for_f1, fb_extremes for_f2)
{
    const fb_instance *instance = self->instance;
    fb_extremes users[] = {fb_joined(self->classes[FB_CLASS_F1], for_f1),
                           fb_joined(self->classes[FB_CLASS_F2], for_f2)};
    for (size_t i = 0; i < 2; i++)
        if (users[i].right - users[i].left > 2 * self->least)
            return;
    fb_spot f1 = best_spot(instance, users[FB_F1], FB_NO_SITE);
    fb_spot f2 = best_spot(instance, users[FB_F2], FB_NO_SITE);
    if (instance->placement->is_exclusive && f1.site == f2.site) {
        offer(self, users, f1, best_spot(instance, users[FB_F2], f1.site));
        offer(self, users, best_spot(instance, users[FB_F1], f2.site), f2);
    } else {
        offer(self, users, f1, f2);
    }
}

/* F2 must reach its own agents, and those of the others whom F1 does not. */
static bool try_f1_on(search *self, size_t f1, double limit)
{
    const fb_instance *instance = self->instance;
    const double *sites = instance->sites;
    if (fb_farthest_in(self->classes[FB_CLASS_F1], sites[f1]) > limit)
        return false;
    double just_out_of_reach = nextafter(-limit, -INFINITY);
    size_t begin = fb_first_beyond(self->both, 0, self->both_count, sites[f1], just_out_of_reach);
    size_t end = fb_first_beyond(self->both, begin, self->both_count, sites[f1], limit);
    fb_extremes others = fb_joined(run_of(self, 0, begin), run_of(self, end, self->both_count));
    fb_extremes users = fb_joined(self->classes[FB_CLASS_F2], others);
    size_t f2 = fb_first_beyond(sites, 0, instance->site_count, users.right, just_out_of_reach);
    f2 += instance->placement->is_exclusive && f2 == f1;
    if (f2 >= instance->site_count || fb_farthest_in(users, sites[f2]) > limit)
        return false;
    fb_lay_out_pair(self->best, sites, (fb_placement){f1, f2});
    return true;
}

static void first_within(fb_instance *instance, const fb_problem *problem, double limit,
                         fb_layout *layout)
{
    size_t count = instance->size[FB_CLASS_BOTH];
    search self = {instance,
                   fb_instance_extremes(instance),
                   fb_sorted_positions(instance, FB_CLASS_BOTH),
                   count,
                   INFINITY,
                   layout};
    for (size_t f1 = 0; limit >= 0 && f1 < problem->spec.sites; f1++)
        if (try_f1_on(&self, f1, limit))
            return;
    for (size_t split = 0; split <= count; split++) {
        try_runs(&self, run_of(&self, 0, split), run_of(&self, split, count));
        try_runs(&self, run_of(&self, split, count), run_of(&self, 0, split));
    }
}

static fb_effort effort(const fb_problem *problem)
{
    return fb_line_effort(problem, (double)problem->spec.agents / 4);
}

const fb_solver fb_solver_split_pair = {
    .name = "split pair",
    .serves = serves,
    .value = fb_line_value,
    .optimum = fb_value_of_best,
    .first_within = first_within,
    .effort = effort,
};
