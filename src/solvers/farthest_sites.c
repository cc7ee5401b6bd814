/* The max variant off the line, for an objective that grows with each cost. A further facility
 * helps nobody, so with r left to place, the r-th best value of one more site is a lower bound. */
#include "solvers/site_search.h"

static void add_site(const fb_site_search *self, const double *costs, double site, double *raised)
{
    const double *row = fb_row_of(self, site);
    for (size_t agent = 0; agent < self->agents; agent++)
        raised[agent] = fb_larger(costs[agent], row[agent]);
}

static void branch(fb_site_search *self, size_t depth)
{
    fb_search_level *level = &self->levels[depth];
    /* Where sites are shared, the best place for the others is beside the first. */
    size_t left = self->is_exclusive ? self->facilities - depth : depth == 0;
    if (left == 0) {
        fb_offer_sites(self, depth);
        return;
    }
    for (size_t i = 0; i < level->count; i++) {
        add_site(self, level->costs, level->sites[i], self->instance->scratch);
        level->scores[i] = fb_value_of_costs(self->instance, self->problem);
    }
    fb_sort_pairs_in_place(level->scores, level->sites, level->count);
    for (size_t i = 0; fb_goes_on(self); i++) {
        while (level->count > 0 && level->scores[level->count - 1] > self->limit)
            level->count--;
        if (i + left > level->count)
            return;
        self->chosen[depth] = (size_t)level->sites[i];
        add_site(self, level->costs, level->sites[i],
                 fb_descend(self, depth, i + 1, level->count)->costs);
        branch(self, depth + 1);
    }
}

static void search(fb_site_search *self)
{
    branch(self, self->given);
}

static bool serves(const fb_problem *problem)
{
    return fb_chooses_alike_sites(problem) && problem->variant == FB_VARIANT_MAX &&
           (problem->formula == NULL || problem->objective.kind == FB_OBJECTIVE_NORM);
}

static const fb_site_method method = {0, fb_larger, search};
FB_DEFINE_SITE_SOLVER(fb_solver_farthest_sites, "farthest sites", method);
