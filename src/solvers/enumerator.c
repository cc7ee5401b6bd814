#include "solvers/enumerator.h"
#include "model/cost.h"
#include "solvers/site_table.h"

enum { COSTS_BETWEEN_POLLS = 1 << 16, MOST_PAIRED_SITES = 64 };

/* A maximised value is negated, so that less is always better. */
typedef struct {
    fb_instance *instance;
    const fb_problem *problem;
    double good_enough; /* the walk stops at the first layout within this */
    double least;
    fb_layout layout;
    size_t unpolled; /* costs worked out since the last poll */
} walk;

static double signed_value(const fb_problem *problem, double value)
{
    return problem->is_maximised ? -value : value;
}

static bool may_stand_on(const walk *self, size_t facility, size_t site)
{
    bool is_exclusive = fb_placement_of(self->problem->spec.model)->is_exclusive;
    for (size_t i = 0; is_exclusive && i < facility; i++)
        if (self->layout.at[i].site == site)
            return false;
    return true;
}

static bool gives_up(walk *self)
{
    self->unpolled += self->instance->agent_count;
    if (self->unpolled < COSTS_BETWEEN_POLLS)
        return false;
    self->unpolled = 0;
    return fb_gives_up(self->problem);
}

/* Tries every way to place this facility and those after it. True once the walk is over. */
static bool place_from(walk *self, size_t facility)
{
    const fb_problem *problem = self->problem;
    if (facility == self->layout.count) {
        double value = signed_value(
            problem, fb_plain_value_up_to(self->instance, problem, &self->layout, self->least));
        self->least = fb_smaller(self->least, value);
        return !(value > self->good_enough) || gives_up(self);
    }
    bool keeps_order = facility > 0 && fb_are_alike(&problem->spec);
    for (size_t site = keeps_order ? self->layout.at[facility - 1].site : 0;
         site < problem->spec.sites; site++) {
        self->layout.at[facility] = fb_site_spot(self->instance, site);
        if (may_stand_on(self, facility, site) && place_from(self, facility + 1))
            return true;
    }
    return false;
}

static void take_walk(walk *self)
{
    self->least = INFINITY;
    self->layout.count = self->problem->spec.model.facilities;
    place_from(self, 0);
}

/* Adds a cost to the social cost, or to the max cost. */
static inline double with_cost(double value, const fb_instance *instance, size_t agent, double cost,
                               bool is_social)
{
    return is_social ? value + instance->weights[agent] * cost : fb_larger(value, cost);
}

/* The walk for two facilities and a few groups, which is most of what a search does. Those who
 * approve one facility are valued once for each site, and the others only where a pair can win. */
__attribute__((always_inline)) static inline double
least_over_pairs(const fb_instance *instance, const fb_problem *problem, bool is_social)
{
    const double *sites = instance->sites;
    size_t count = problem->spec.sites;
    size_t ends[] = {instance->size[FB_CLASS_F1],
                     instance->size[FB_CLASS_F1] + instance->size[FB_CLASS_F2]};
    double alone[MOST_PAIRED_SITES][2];
    for (size_t site = 0; site < count; site++)
        for (size_t facility = 0, agent = 0; facility < 2; facility++) {
            double value = 0;
            for (; agent < ends[facility]; agent++)
                value = with_cost(value, instance, agent,
                                  fabs(instance->positions[0][agent] - sites[site]), is_social);
            alone[site][facility] = value;
        }
    bool is_exclusive = fb_site_step(problem) == 1;
    double least = INFINITY;
    for (size_t f1 = 0; f1 < count; f1++)
        for (size_t f2 = 0; f2 < count; f2++) {
            double value = is_social ? alone[f1][FB_F1] + alone[f2][FB_F2]
                                     : fb_larger(alone[f1][FB_F1], alone[f2][FB_F2]);
            if (value >= least || (is_exclusive && f1 == f2))
                continue;
            for (size_t agent = ends[1]; agent < instance->agent_count; agent++) {
                double position = instance->positions[0][agent];
                double distances[] = {fabs(position - sites[f1]), fabs(position - sites[f2])};
                value = with_cost(value, instance, agent,
                                  fb_variants[problem->variant]->pays(distances, 2), is_social);
            }
            least = fb_smaller(least, value);
        }
    return least;
}

double fb_best_over_sites(fb_instance *instance, const fb_problem *problem)
{
    bool is_small_pair = instance->weights != NULL && problem->spec.model.facilities == 2 &&
                         problem->spec.sites <= MOST_PAIRED_SITES &&
                         (fb_needs_of(problem) & ~(unsigned)FB_WEIGHTED_AGENTS) == 0;
    if (is_small_pair && problem->is_social)
        return least_over_pairs(instance, problem, true);
    if (is_small_pair && problem->is_max)
        return least_over_pairs(instance, problem, false);
    /* Nothing is better than 0, but a formula must be defined on every layout. */
    walk self = {instance, problem,
                 problem->is_maximised || problem->formula != NULL ? -INFINITY : 0};
    take_walk(&self);
    return signed_value(problem, self.least);
}

static bool serves(const fb_problem *problem)
{
    return fb_placement_of(problem->spec.model)->has_sites;
}

static void first_within(fb_instance *instance, const fb_problem *problem, double limit,
                         fb_layout *layout)
{
    walk self = {instance, problem, signed_value(problem, limit)};
    take_walk(&self);
    *layout = self.layout;
}

double fb_count_of_choices(const fb_problem *problem, size_t facilities)
{
    double sites = (double)problem->spec.sites;
    double count = 1;
    for (size_t i = 0; i < facilities; i++) {
        count *= fb_site_step(problem) == 1 ? sites - (double)i : sites + (double)i;
        count /= fb_are_alike(&problem->spec) ? (double)(i + 1) : 1;
    }
    return count;
}

static fb_effort effort(const fb_problem *problem)
{
    size_t facilities = problem->spec.model.facilities;
    double value =
        20 + (double)(problem->spec.agents *
                      (4 + facilities +
                       (problem->formula == NULL ? 0 : 4 * problem->formula->value->parts)));
    const fb_instance_spec *spec = &problem->spec;
    double table = fb_has_site_table(&spec->model)
                       ? fb_table_effort(&spec->model, spec->agents, spec->sites)
                       : 0;
    return (fb_effort){table + fb_count_of_choices(problem, facilities) * value, value};
}

const fb_solver fb_solver_enumerator = {
    .name = "enumerator",
    .knows = FB_EVERY_MODEL,
    .serves = serves,
    .value = fb_plain_value,
    .optimum = fb_best_over_sites,
    .first_within = first_within,
    .effort = effort,
    .why_slow = "is found by trying every layout",
};
