/* The sum variant off the line, for a sum of the largest costs.
 *
 * Count any agents who weigh as much as the objective counts. Their total is a lower bound, and a
 * sum of one score per site, so the lowest scores make it least. So is a mean of such totals. Each
 * round adds those who are worst off under the mean of the layouts so far (fictitious play). For
 * the social cost, the first round is exact. */
#include "solvers/site_search.h"

#include <string.h>

enum { ROUNDS = 48 };

static void add_site(const fb_site_search *self, const double *costs, double site, double *raised)
{
    const double *row = fb_row_of(self, site);
    for (size_t agent = 0; agent < self->agents; agent++)
        raised[agent] = costs[agent] + row[agent];
}

/* Lists those who are worst off under `costs`, and what weight of each counts. Returns how many. */
static size_t find_worst_off(const fb_site_search *self, const double *costs, double *agents,
                             double *counted)
{
    size_t count = self->agents;
    if (self->problem->is_max) {
        size_t worst = 0;
        for (size_t agent = 1; agent < count; agent++)
            worst = costs[agent] > costs[worst] ? agent : worst;
        agents[0] = (double)worst;
        counted[0] = 1;
        return 1;
    }
    for (size_t agent = 0; agent < count; agent++) {
        agents[agent] = (double)agent;
        counted[agent] = -costs[agent];
    }
    if (!self->problem->is_social)
        fb_sort_pairs_in_place(counted, agents, count);
    double rest =
        self->problem->is_social ? INFINITY : fb_counted_weight(self->instance, self->problem);
    size_t listed = 0;
    for (; listed < count && rest > 0; listed++)
        rest -= counted[listed] = fb_smaller(self->weights[(size_t)agents[listed]], rest);
    return listed;
}

static double total_of(const double *values, const double *agents, const double *counted,
                       size_t count)
{
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += counted[i] * values[(size_t)agents[i]];
    return total;
}

/* Offers the sites of lowest score, and moves the mean costs by this share towards theirs. */
static void try_leaders(fb_site_search *self, size_t depth, double share)
{
    fb_search_level *level = &self->levels[depth];
    double *costs = self->instance->scratch;
    memcpy(costs, level->costs, self->agents * sizeof *costs);
    for (size_t i = 0; i < self->facilities - depth; i++) {
        double site = level->sites[self->is_exclusive ? i : 0];
        self->chosen[depth + i] = (size_t)site;
        add_site(self, costs, site, costs);
    }
    for (size_t agent = 0; agent < self->agents; agent++)
        level->prices[agent] += share * (costs[agent] - level->prices[agent]);
    if (!fb_is_beyond(self, fb_value_of_costs(self->instance, self->problem), self->limit))
        fb_offer_sites(self, self->facilities);
}

/* Sorts the sites by score, and drops the hopeless. False if all are. `prices` are the mean costs.
 */
static bool tighten(fb_site_search *self, size_t depth)
{
    fb_search_level *level = &self->levels[depth];
    size_t left = self->facilities - depth;
    double *agents = self->memory;
    double *counted = self->memory + self->agents;
    double placed = 0;
    memset(level->scores, 0, level->count * sizeof(double));
    for (size_t round = 0; round < (self->problem->is_social ? 2 : ROUNDS) && !self->is_over;
         round++) {
        double share = 2 / (2 + (double)round);
        size_t count = find_worst_off(self, level->prices, agents, counted);
        placed += share * (total_of(level->costs, agents, counted, count) - placed);
        for (size_t i = 0; i < level->count; i++)
            level->scores[i] +=
                share * (total_of(fb_row_of(self, level->sites[i]), agents, counted, count) -
                         level->scores[i]);
        fb_sort_pairs_in_place(level->scores, level->sites, level->count);
        double but_one = placed;
        for (size_t i = 0; i + 1 < left; i++)
            but_one += level->scores[self->is_exclusive ? i : 0];
        while (level->count > 0 &&
               fb_is_beyond(self, but_one + level->scores[level->count - 1], self->limit))
            level->count--;
        if (level->count < (self->is_exclusive ? left : 1))
            return false;
        try_leaders(self, depth, 2 / (3 + (double)round));
    }
    return true;
}

static void branch(fb_site_search *self, size_t depth)
{
    fb_search_level *level = &self->levels[depth];
    size_t left = self->facilities - depth;
    for (size_t i = 0; left == 1 && i < level->count && !self->is_over; i++) {
        self->chosen[depth] = (size_t)level->sites[i];
        add_site(self, level->costs, level->sites[i], self->instance->scratch);
        if (!fb_is_beyond(self, fb_value_of_costs(self->instance, self->problem), self->limit))
            fb_offer_sites(self, self->facilities);
    }
    while (left > 1 && level->count >= (self->is_exclusive ? left : 1) && fb_goes_on(self) &&
           tighten(self, depth)) {
        /* The site of highest score goes first, since it is the soonest to be ruled out. */
        double site = level->sites[--level->count];
        fb_search_level *next = fb_descend(self, depth, 0, level->count + !self->is_exclusive);
        self->chosen[depth] = (size_t)site;
        add_site(self, level->costs, site, next->costs);
        memcpy(next->prices, level->prices, self->agents * sizeof(double));
        branch(self, depth + 1);
    }
}

static void search(fb_site_search *self)
{
    fb_search_level *level = &self->levels[self->given];
    memcpy(level->prices, level->costs, self->agents * sizeof(double));
    branch(self, self->given);
}

static double sum(double cost, double distance)
{
    return cost + distance;
}

static bool serves(const fb_problem *problem)
{
    return fb_chooses_alike_sites(problem) && problem->variant == FB_VARIANT_SUM &&
           problem->formula == NULL;
}

static const fb_site_method method = {0, sum, search};
FB_DEFINE_SITE_SOLVER(fb_solver_summed_sites, "summed sites", method);
