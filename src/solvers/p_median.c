/* The social cost in the min variant, off the line: the p-median problem.
 *
 * Give each agent a price, at most what she pays already. A site's gain is what it saves on those
 * prices. The sum of the prices less the p largest gains is then a lower bound (Lagrangian
 * relaxation), which subgradient steps raise. It rules out sites, and the search branches on the
 * site of largest gain. A step costs O(n m). */
#include "solvers/site_search.h"

#include <string.h>

enum { FIRST_STEPS = 500, LATER_STEPS = 40, LAYOUTS_PER_SITE = 60, SITES_AT_ONCE = 32 };

static double value_with(const fb_site_search *self, const double *costs, const double *row)
{
    double total = 0;
    self->instance->kernels->lower_totals(costs, &row, 1, self->instance->weights, self->agents,
                                          &total);
    return total;
}

/* The same for each of these sites. */
static void values_with(const fb_site_search *self, const double *costs, const double *sites,
                        size_t count, double *values)
{
    for (size_t first = 0; first < count; first += SITES_AT_ONCE) {
        const double *rows[SITES_AT_ONCE];
        size_t some = count - first < SITES_AT_ONCE ? count - first : SITES_AT_ONCE;
        for (size_t i = 0; i < some; i++)
            rows[i] = fb_row_of(self, sites[first + i]);
        self->instance->kernels->lower_totals(costs, rows, some, self->instance->weights,
                                              self->agents, values + first);
    }
}

static void add_site(const fb_site_search *self, const double *costs, double site, double *lowered)
{
    self->instance->kernels->lower(costs, fb_row_of(self, site), self->agents, lowered);
}

static void try_as_last(fb_site_search *self, const double *sites, size_t count)
{
    size_t last = self->facilities - 1;
    double *values = self->levels[last + 1].scores;
    values_with(self, self->levels[last].costs, sites, count, values);
    for (size_t i = 0; i < count && !self->is_over; i++)
        if (!fb_is_beyond(self, values[i], self->limit)) {
            self->chosen[last] = (size_t)sites[i];
            fb_offer_sites(self, self->facilities);
        }
}

/* Together, two sites save no more than each would alone. That rules out most pairs. */
static void try_as_last_two(fb_site_search *self, const double *sites, size_t count)
{
    size_t depth = self->facilities - 2;
    const double *costs = self->levels[depth].costs;
    fb_search_level *next = &self->levels[depth + 1];
    double *values = next->scores;
    double before = value_with(self, costs, costs) * (1 + 1e-11); /* infinite before the first */
    values_with(self, costs, sites, count, values);
    for (size_t i = 0; i + 1 < count && !self->is_over; i++) {
        double most = self->limit + before - values[i];
        size_t kept = 0;
        for (size_t k = i + 1; k < count; k++) {
            next->sites[kept] = sites[k];
            kept += values[k] <= most;
        }
        if (kept == 0)
            continue;
        self->chosen[depth] = (size_t)sites[i];
        add_site(self, costs, sites[i], next->costs);
        try_as_last(self, next->sites, kept);
    }
}

/* Every way to go on with these sites. */
static void enumerate(fb_site_search *self, size_t depth, const double *sites, size_t count)
{
    size_t left = self->facilities - depth;
    if (left <= 2)
        (left == 1 ? try_as_last : try_as_last_two)(self, sites, count);
    for (size_t i = 0; left > 2 && i + left <= count && !self->is_over; i++) {
        self->chosen[depth] = (size_t)sites[i];
        add_site(self, self->levels[depth].costs, sites[i], self->levels[depth + 1].costs);
        enumerate(self, depth + 1, sites + i + 1, count - i - 1);
    }
}

/* The best sites go first, since pairs are ruled out soonest after those. */
static void enumerate_level(fb_site_search *self, size_t depth)
{
    fb_search_level *level = &self->levels[depth];
    if (self->facilities - depth > 2) {
        values_with(self, level->costs, level->sites, level->count, level->scores);
        fb_sort_pairs_in_place(level->scores, level->sites, level->count);
    }
    enumerate(self, depth, level->sites, level->count);
}

static bool has_few_layouts(size_t sites, size_t facilities)
{
    double layouts = 1;
    for (size_t i = 0; i < facilities; i++)
        layouts *= (double)(sites - i) / (double)(i + 1);
    return layouts <= LAYOUTS_PER_SITE * (double)sites;
}

/* Moves each facility to its best site, given the others, until none moves. */
static void improve_by_swaps(fb_site_search *self)
{
    double *costs = self->levels[1].costs;
    size_t kept[FB_MAX_FACILITIES];
    memcpy(kept, self->best, sizeof kept);
    for (size_t turn = 0, calm = 0; calm < self->facilities && fb_goes_on(self); turn++) {
        size_t moved = turn % self->facilities;
        memcpy(costs, self->levels[0].costs, self->agents * sizeof *costs);
        for (size_t i = 0; i < self->facilities; i++)
            if (i != moved)
                add_site(self, costs, (double)kept[i], costs);
        double least = value_with(self, costs, fb_row_of(self, (double)kept[moved])) * (1 - 1e-9);
        calm++;
        for (size_t site = 0; site < self->instance->site_count; site++) {
            double value = value_with(self, costs, fb_row_of(self, (double)site));
            if (value < least) {
                least = value;
                kept[moved] = site;
                calm = 1;
            }
        }
    }
    memcpy(self->chosen, kept, sizeof kept);
    fb_offer_sites(self, self->facilities);
}

/* What each agent pays at least, if all open sites were chosen. Returns their sum. */
static double find_least_costs(const fb_site_search *self, const fb_search_level *level,
                               double *least)
{
    memcpy(least, level->costs, self->agents * sizeof *least);
    for (size_t i = 0; i < level->count; i++)
        add_site(self, least, level->sites[i], least);
    return value_with(self, least, least);
}

/* Sorts the sites by their gain, the largest first, and drops the hopeless. A score is minus a
 * gain. */
static double bound_by_prices(const fb_site_search *self, fb_search_level *level, size_t left)
{
    double total = value_with(self, level->prices, level->prices);
    values_with(self, level->prices, level->sites, level->count, level->scores);
    for (size_t i = 0; i < level->count; i++)
        level->scores[i] -= total;
    fb_sort_pairs_in_place(level->scores, level->sites, level->count);
    double bound = total;
    for (size_t i = 0; i < left; i++)
        bound += level->scores[i];
    while (level->count > left &&
           fb_is_beyond(self, bound - level->scores[left - 1] + level->scores[level->count - 1],
                        total))
        level->count--;
    return fb_is_beyond(self, bound, total) ? INFINITY : bound;
}

/* An agent's price rises if no leading site is within it, and falls if several are. Offers those
 * sites. False if no price has to change, so that nothing here is better than they are. */
static bool adjust_prices(fb_site_search *self, size_t depth, double rise)
{
    fb_search_level *level = &self->levels[depth];
    const double *least = self->memory;
    double *slopes = self->instance->spare;
    double *costs = self->levels[depth + 1].costs;
    for (size_t agent = 0; agent < self->agents; agent++) {
        slopes[agent] = 1;
        costs[agent] = level->costs[agent];
    }
    for (size_t i = 0; i < self->facilities - depth; i++) {
        const double *row = fb_row_of(self, level->sites[i]);
        self->chosen[depth + i] = (size_t)level->sites[i];
        add_site(self, costs, level->sites[i], costs);
        for (size_t agent = 0; agent < self->agents; agent++)
            slopes[agent] -= row[agent] < level->prices[agent] ? 1 : 0;
    }
    double norm = 0;
    for (size_t agent = 0; agent < self->agents; agent++) {
        bool is_capped = slopes[agent] > 0 && level->prices[agent] >= level->costs[agent];
        slopes[agent] = is_capped ? 0 : slopes[agent];
        norm += self->weights[agent] * slopes[agent] * slopes[agent];
    }
    for (size_t agent = 0; norm > 0 && agent < self->agents; agent++)
        level->prices[agent] = fb_clamp(level->prices[agent] + rise / norm * slopes[agent],
                                        (fb_interval){least[agent], level->costs[agent]});
    if (!fb_is_beyond(self, value_with(self, costs, costs), self->limit))
        fb_offer_sites(self, self->facilities);
    return norm > 0;
}

/* False if no layout from here is within the limit. */
static bool tighten(fb_site_search *self, size_t depth, size_t steps)
{
    fb_search_level *level = &self->levels[depth];
    size_t left = self->facilities - depth;
    if (fb_is_beyond(self, find_least_costs(self, level, self->memory), self->limit))
        return false;
    const double *any = fb_row_of(self, level->sites[0]);
    double scale = 1e-4 * value_with(self, level->costs, any); /* in case the limit is 0 */
    double best = -INFINITY;
    double pace = steps == FIRST_STEPS ? 2 : 1.5;
    for (size_t step = 0, calm = 0;
         step < steps && pace > 0.005 && level->count > left && fb_goes_on(self); step++) {
        double bound = bound_by_prices(self, level, left);
        if (isinf(bound))
            return false;
        calm = bound > best ? 0 : calm + 1;
        best = fb_larger(best, bound);
        pace /= calm > 0 && calm % (steps == FIRST_STEPS ? 12 : 5) == 0 ? 2 : 1;
        if (!adjust_prices(self, depth, pace * (fb_larger(1.002 * self->limit, scale) - bound)))
            return self->wants_any;
    }
    return true;
}

static void branch(fb_site_search *self, size_t depth, size_t steps)
{
    fb_search_level *level = &self->levels[depth];
    size_t left = self->facilities - depth;
    for (; fb_goes_on(self) && level->count > left && !has_few_layouts(level->count, left);
         steps = LATER_STEPS) {
        if (!tighten(self, depth, steps))
            return;
        if (level->count == left || has_few_layouts(level->count, left))
            break;
        double site = level->sites[0];
        level->sites[0] = level->sites[--level->count];
        fb_search_level *next = fb_descend(self, depth, 0, level->count);
        self->chosen[depth] = (size_t)site;
        add_site(self, level->costs, site, next->costs);
        add_site(self, level->prices, site, next->prices);
        branch(self, depth + 1, LATER_STEPS);
    }
    for (size_t i = 0; level->count < left && i < level->count; i++)
        self->chosen[depth + i] = (size_t)level->sites[i];
    if (level->count < left)
        fb_offer_sites(self, depth + level->count);
    else
        enumerate_level(self, depth);
}

static void start_prices(fb_site_search *self)
{
    fb_search_level *level = &self->levels[self->given];
    if (self->remembered == 0)
        find_least_costs(self, level, level->prices);
    for (size_t agent = 0; self->remembered > 0 && agent < self->agents; agent++)
        level->prices[agent] = fb_smaller(self->memory[self->agents + agent], level->costs[agent]);
}

static void search(fb_site_search *self)
{
    size_t sites = self->levels[0].count;
    if (!self->wants_any && sites > self->facilities && !has_few_layouts(sites, self->facilities))
        improve_by_swaps(self);
    start_prices(self);
    branch(self, self->given, self->given == 0 ? FIRST_STEPS : LATER_STEPS);
}

static void rule_out(fb_site_search *self)
{
    fb_search_level *level = &self->levels[0];
    if (level->count <= self->facilities || has_few_layouts(level->count, self->facilities))
        return;
    start_prices(self);
    tighten(self, 0, FIRST_STEPS);
    memcpy(self->memory + self->agents, level->prices, self->agents * sizeof(double));
    self->remembered = 1;
    memset(self->is_hopeless, true, self->instance->site_count);
    for (size_t i = 0; i < level->count; i++)
        self->is_hopeless[(size_t)level->sites[i]] = false;
}

static bool serves(const fb_problem *problem)
{
    return fb_chooses_alike_sites(problem) && problem->variant == FB_VARIANT_MIN &&
           problem->is_social;
}

static const fb_site_method method = {INFINITY, fb_smaller, search, rule_out};
FB_DEFINE_SITE_SOLVER(fb_solver_p_median, "p-median", method);
