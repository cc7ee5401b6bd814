/* Two facilities with any approvals, for the social cost in the min variant.
 *
 * Once it is settled which stands on the left, the costs of all pairs of places form a Monge
 * matrix. Without sites the places are the agents, since each facility does best at a median of its
 * users. */
#include "solvers/line_value.h"
#include "solvers/places.h"
#include "solvers/row_minima.h"
#include "solvers/workspace.h"

#include <math.h>
#include <string.h>

typedef struct {
    fb_places places;
    const fb_line *lines;
    size_t step;
    fb_facility left; /* the rows are its places, and the columns the other's */
    double limit, least;
    fb_placement best, first; /* the first within the limit, or FB_NO_SITE */
} search;

static bool serves(const fb_problem *problem)
{
    return problem->spec.model.facilities == 2 && problem->variant == FB_VARIANT_MIN &&
           problem->is_social;
}

static double cost_of_own(const search *self, fb_facility facility, size_t place)
{
    const fb_line *line = &self->lines[facility == FB_F1 ? FB_CLASS_F1 : FB_CLASS_F2];
    return line->count == 0 ? 0 : fb_line_total(line, 0, line->count, self->places.at[place]);
}

/* It leaves out what is the same all along the row, which could drown the rest. */
static double entry(const void *context, size_t row, size_t column)
{
    const search *self = context;
    return fb_cost_between(&self->places, row, column) + fb_cost_after(&self->places, column) +
           cost_of_own(self, self->left == FB_F1 ? FB_F2 : FB_F1, column);
}

static fb_placement pair_at(const search *self, size_t row, size_t column)
{
    return self->left == FB_F1 ? (fb_placement){row, column} : (fb_placement){column, row};
}

static bool is_before(fb_placement a, fb_placement b)
{
    return a.f1 != b.f1 ? a.f1 < b.f1 : a.f2 < b.f2;
}

static void take(void *context, size_t row, size_t column, double least)
{
    search *self = context;
    double common = fb_cost_before(&self->places, row) + cost_of_own(self, self->left, row);
    if (common + least < self->least) {
        self->least = common + least;
        self->best = pair_at(self, row, column);
    }
    if (common + least > self->limit)
        return;
    for (size_t i = row + self->step; i <= column && is_before(pair_at(self, row, i), self->first);
         i++)
        if (common + entry(self, row, i) <= self->limit)
            self->first = pair_at(self, row, i);
}

static fb_places places_of(fb_instance *instance)
{
    if (fb_has_sites(instance->model))
        return fb_places_at(instance, instance->sites, instance->site_count);
    memcpy(instance->spare, instance->positions[FB_CLASS_F1],
           instance->agent_count * sizeof(double));
    fb_sort(instance->spare, instance->agent_count);
    return fb_places_at(instance, instance->spare, instance->agent_count);
}

static void first_within(fb_instance *instance, const fb_problem *problem, double limit,
                         fb_layout *layout)
{
    search self = {.places = places_of(instance),
                   .lines = fb_lines_of(instance),
                   .step = fb_site_step(problem),
                   .limit = limit,
                   .least = INFINITY,
                   .first = {FB_NO_SITE, FB_NO_SITE}};
    size_t count = self.places.count;
    fb_matrix matrix = {problem, count - self.step, count, self.step, &self, entry, take};
    self.left = FB_F1;
    fb_find_row_minima(&matrix);
    self.left = FB_F2;
    if (!fb_are_alike(&problem->spec))
        fb_find_row_minima(&matrix);
    fb_placement pair = self.first.f1 == FB_NO_SITE ? self.best : self.first;
    if (fb_has_sites(instance->model))
        fb_lay_out_pair(layout, instance->sites, pair);
    else
        fb_lay_out_points(layout, self.places.at[pair.f1], self.places.at[pair.f2]);
}

static fb_effort effort(const fb_problem *problem)
{
    const fb_instance_spec *spec = &problem->spec;
    double places = (double)(fb_has_sites(spec->model) ? spec->sites : spec->agents);
    return fb_line_effort(problem, 3 * places * log2(places + 1));
}

const fb_solver fb_solver_nearer_pair = {
    .name = "nearer pair",
    .knows = FB_WEIGHTED_AGENTS,
    .serves = serves,
    .value = fb_line_value,
    .optimum = fb_value_of_best,
    .first_within = first_within,
    .effort = effort,
};
