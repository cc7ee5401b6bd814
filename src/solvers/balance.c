/* Identical facilities on sites, for the max cost in the sum variant.
 *
 * Only the two outermost agents matter, but balancing their costs is a subset-sum problem. This
 * walks through the layouts in order, drops those that a bound rules out, and finds the last
 * facility's site by binary search. */
#include "model/ties.h"
#include "solvers/enumerator.h"
#include "solvers/line_value.h"

enum { STEPS_BETWEEN_POLLS = 1 << 14 };

typedef struct {
    double left, right; /* what the two agents pay */
} costs;

typedef struct {
    const fb_problem *problem;
    const double *sites;
    size_t end, step, facilities, steps_taken;
    fb_extremes agents;
    double least_for_right[FB_MAX_FACILITIES + 1]; /* from this many facilities */
    double to_beat, good_enough;
    size_t chosen[FB_MAX_FACILITIES];
    fb_layout *best;
} search;

static bool serves(const fb_problem *problem)
{
    return fb_has_sites(problem->spec.model) && fb_are_alike(&problem->spec) &&
           problem->variant == FB_VARIANT_SUM && problem->is_max;
}

static costs with_site(const search *self, costs paid, size_t site)
{
    return (costs){paid.left + fabs(self->agents.left - self->sites[site]),
                   paid.right + fabs(self->agents.right - self->sites[site])};
}

static double value_with(const search *self, costs paid, size_t site)
{
    paid = with_site(self, paid, site);
    return fb_larger(paid.left, paid.right);
}

/* These two return true once the search is over. */
static bool place_last(search *self, size_t first, costs paid)
{
    fb_extremes agents = self->agents;
    double ideal = fb_midpoint(agents.left, agents.right) + (paid.right - paid.left) / 2;
    ideal = fb_smaller(fb_larger(ideal, agents.left), agents.right);
    size_t site = first + fb_count_below(self->sites + first, self->end - 1 - first, ideal);
    double value = value_with(self, paid, site);
    if (site > first)
        value = fb_smaller(value, value_with(self, paid, site - 1));
    if (value >= self->to_beat)
        return ++self->steps_taken % STEPS_BETWEEN_POLLS == 0 && fb_gives_up(self->problem);
    while (site > first && value_with(self, paid, site - 1) <= fb_larger(value, self->good_enough))
        site--;
    self->to_beat = value;
    self->chosen[self->facilities - 1] = site;
    for (size_t i = 0; i < self->facilities; i++)
        self->best->at[i] = (fb_spot){self->sites[self->chosen[i]], self->chosen[i]};
    return value <= self->good_enough;
}

static bool place_from(search *self, size_t facility, size_t first, costs paid)
{
    size_t later = self->facilities - 1 - facility;
    if (later == 0)
        return place_last(self, first, paid);
    double width = self->agents.right - self->agents.left;
    for (size_t site = first; site + later * self->step < self->end; site++) {
        costs now = with_site(self, paid, site);
        double least_for_left = now.left;
        for (size_t i = 1; i <= later; i++)
            least_for_left += fb_larger(0, self->sites[site + i * self->step] - self->agents.left);
        if (least_for_left >= self->to_beat && self->sites[site] >= self->agents.left)
            break;
        double least_mean = (now.left + now.right + (double)later * width) / 2;
        double bound = fb_larger(least_mean, now.right + self->least_for_right[later]);
        self->chosen[facility] = site;
        if (bound < self->to_beat && place_from(self, facility + 1, site + self->step, now))
            return true;
    }
    return false;
}

static void first_within(fb_instance *instance, const fb_problem *problem, double limit,
                         fb_layout *layout)
{
    const double *sites = instance->sites;
    search self = {.problem = problem,
                   .sites = sites,
                   .step = fb_site_step(problem),
                   .facilities = problem->spec.model.facilities,
                   .agents = fb_instance_extremes(instance)[FB_CLASS_BOTH],
                   .to_beat =
                       limit < 0 ? INFINITY : nextafter(limit + fb_rounding(limit), INFINITY),
                   .best = layout};
    /* No layout is better than one that splits the agents' distance evenly. */
    double even = (double)self.facilities * (self.agents.right - self.agents.left) / 2;
    self.good_enough = fb_larger(limit, even + fb_rounding(even) / 2);
    /* Beyond the agents, only the nearest sites can be of use. */
    size_t useful = 1 + (self.facilities - 1) * self.step;
    size_t first = fb_count_below(sites, instance->site_count, self.agents.left);
    first = fb_count_below(sites, first, sites[first > useful ? first - useful : 0]);
    self.end = fb_count_below(sites, instance->site_count, self.agents.right) + useful;
    self.end = self.end < instance->site_count ? self.end : instance->site_count;
    layout->count = self.facilities;
    for (size_t i = 0; i < self.facilities; i++) {
        size_t site = self.end - 1 - i * self.step;
        self.least_for_right[i + 1] =
            self.least_for_right[i] + fb_larger(0, self.agents.right - sites[site]);
        layout->at[self.facilities - 1 - i] = (fb_spot){sites[site], site};
    }
    place_from(&self, 0, first, (costs){0, 0});
}

static fb_effort effort(const fb_problem *problem)
{
    double choices = fb_count_of_choices(problem, problem->spec.model.facilities - 1);
    return (fb_effort){(double)problem->spec.agents + 4 * choices, 40};
}

const fb_solver fb_solver_balance = {
    .name = "balance",
    .serves = serves,
    .value = fb_line_value,
    .optimum = fb_value_of_best,
    .first_within = first_within,
    .effort = effort,
    .why_slow = "is a subset-sum problem over the sites",
};
