/* The max cost in the min variant, off the line: the p-centre problem.
 *
 * Bisection on the radius asks whether p sites cover everyone. That is decided for a few critical
 * agents, by branching on the sites of the one who has fewest; whoever such a cover leaves farthest
 * out becomes critical too. */
#include "solvers/site_search.h"

#include <string.h>

enum { FEW_FACILITIES = 3, FEW_SITES = 32, SUSPECTS = 6 };

typedef struct {
    fb_site_search *search;
    double *critical; /* agents, `search->remembered` of them */
    size_t words;     /* of a mask, which has a bit for each of those */
    size_t placed;    /* by the cover that was found */
} covering;

static uint64_t *mask_of(const covering *self, double site)
{
    return self->search->masks + (size_t)site * self->words;
}

/* Those whom no site chosen so far covers. One past the last level is spare. */
static uint64_t *uncovered_at(const covering *self, size_t depth)
{
    return mask_of(self, (double)(self->search->instance->site_count + depth));
}

static bool has_bit(const uint64_t *mask, size_t bit)
{
    return mask[bit / 64] >> bit % 64 & 1;
}

/* Whether the first covers all of `among` that the second does. */
static bool covers_as_much(const covering *self, const uint64_t *first, const uint64_t *second,
                           const uint64_t *among)
{
    for (size_t word = 0; word < self->words; word++)
        if (second[word] & among[word] & ~first[word])
            return false;
    return true;
}

static void drop_dominated(const covering *self, fb_search_level *level, const uint64_t *uncovered)
{
    size_t kept = 0;
    for (size_t i = 0; i < level->count; i++) {
        double site = level->sites[i];
        const uint64_t *mask = mask_of(self, site);
        size_t other = 0;
        while (other < kept &&
               !covers_as_much(self, mask_of(self, level->sites[other]), mask, uncovered))
            other++;
        if (other < kept)
            continue;
        for (other = kept; other > 0; other--)
            if (covers_as_much(self, mask, mask_of(self, level->sites[other - 1]), uncovered))
                level->sites[other - 1] = level->sites[--kept];
        level->sites[kept++] = site;
    }
    level->count = kept;
}

/* The agent among these whom the fewest sites cover, or SIZE_MAX if there is none. */
static size_t hardest_among(const covering *self, const double *counts, const uint64_t *among)
{
    size_t hardest = SIZE_MAX;
    for (size_t word = 0; word < self->words; word++)
        for (uint64_t rest = among[word]; rest != 0; rest &= rest - 1) {
            size_t bit = 64 * word + (size_t)__builtin_ctzll(rest);
            hardest = hardest == SIZE_MAX || counts[bit] < counts[hardest] ? bit : hardest;
        }
    return hardest;
}

static void count_covers(const covering *self, const fb_search_level *level,
                         const uint64_t *uncovered)
{
    memset(level->prices, 0, self->search->remembered * sizeof(double));
    for (size_t i = 0; i < level->count; i++)
        for (size_t word = 0; word < self->words; word++)
            for (uint64_t rest = mask_of(self, level->sites[i])[word] & uncovered[word]; rest != 0;
                 rest &= rest - 1)
                level->prices[64 * word + (size_t)__builtin_ctzll(rest)]++;
}

/* Agents of whom no two share a site need a facility each. */
static bool needs_more(const covering *self, const fb_search_level *level,
                       const uint64_t *uncovered, size_t left)
{
    uint64_t *apart = uncovered_at(self, self->search->facilities + 1);
    memcpy(apart, uncovered, self->words * sizeof *apart);
    for (size_t agent = 0; (agent = hardest_among(self, level->prices, apart)) != SIZE_MAX;
         left--) {
        if (left == 0 || level->prices[agent] == 0)
            return true;
        for (size_t i = 0; i < level->count; i++) {
            const uint64_t *mask = mask_of(self, level->sites[i]);
            for (size_t word = 0; has_bit(mask, agent) && word < self->words; word++)
                apart[word] &= ~mask[word];
        }
    }
    return false;
}

static bool cover(covering *self, size_t depth)
{
    fb_site_search *search = self->search;
    fb_search_level *level = &search->levels[depth];
    const uint64_t *uncovered = uncovered_at(self, depth);
    uint64_t any = 0;
    for (size_t word = 0; word < self->words; word++)
        any |= uncovered[word];
    self->placed = depth;
    if (any == 0 || depth == search->facilities || !fb_goes_on(search))
        return any == 0;
    drop_dominated(self, level, uncovered);
    count_covers(self, level, uncovered);
    if (needs_more(self, level, uncovered, search->facilities - depth))
        return false;
    size_t agent = hardest_among(self, level->prices, uncovered);
    for (size_t i = level->count; i > 0; i--) {
        double site = level->sites[i - 1];
        if (!has_bit(mask_of(self, site), agent))
            continue;
        level->sites[i - 1] = level->sites[--level->count];
        search->chosen[depth] = (size_t)site;
        fb_descend(search, depth, 0, level->count);
        for (size_t word = 0; word < self->words; word++)
            uncovered_at(self, depth + 1)[word] = uncovered[word] & ~mask_of(self, site)[word];
        if (cover(self, depth + 1))
            return true;
    }
    return false;
}

static void set_mask(const covering *self, uint64_t *mask, const double *distances, double radius,
                     bool is_within)
{
    for (size_t word = 0, i = 0; word < self->words; word++) {
        uint64_t bits = 0;
        for (; i < self->search->remembered && i / 64 == word; i++)
            bits |= (uint64_t)((distances[(long)self->critical[i]] <= radius) == is_within)
                    << i % 64;
        mask[word] = bits;
    }
}

static bool covers_critical(covering *self, double radius)
{
    fb_site_search *search = self->search;
    fb_search_level *level = &search->levels[search->given];
    self->words = (search->remembered + 63) / 64;
    level->count = 0;
    for (size_t site = search->first_open; site < search->instance->site_count; site++) {
        level->sites[level->count++] = (double)site;
        set_mask(self, mask_of(self, (double)site), fb_row_of(search, (double)site), radius, true);
    }
    set_mask(self, uncovered_at(self, search->given), level->costs, radius, false);
    return cover(self, search->given);
}

/* Offers a layout of this radius, if there is one. */
static bool covers_all(fb_site_search *search, double radius)
{
    covering self = {search, search->memory};
    while (covers_critical(&self, radius)) {
        const fb_kernels *kernels = search->instance->kernels;
        double *costs = search->instance->spare;
        kernels->fill(costs, search->agents, INFINITY);
        for (size_t i = 0; i < self.placed; i++)
            kernels->lower(costs, fb_row_of(search, (double)search->chosen[i]), search->agents,
                           costs);
        size_t farthest = kernels->first_greatest(costs, search->agents);
        double largest = costs[farthest];
        if (largest <= fb_larger(search->limit, radius))
            fb_offer_sites(search, self.placed);
        if (largest <= radius)
            return true;
        self.critical[search->remembered++] = (double)farthest;
    }
    return false;
}

/* A distance above `low` and within the limit, near their middle; or NaN. */
static double next_radius(const fb_site_search *self, double low)
{
    double middle = (fb_larger(low, 0) + self->limit) / 2;
    fb_extremes near = self->instance->kernels->neighbours_of(
        self->distances, self->agents * self->instance->site_count, middle);
    return near.left > low                                 ? near.left
           : near.right > low && near.right <= self->limit ? near.right
                                                           : NAN;
}

/* Agents who were lately worst off, and so are likely to rule out the next layout too. */
typedef struct {
    size_t agents[SUSPECTS], count;
} suspects;

static double cost_to_suspects(const suspects *known, const double *costs, const double *row)
{
    double largest = 0;
    for (size_t i = 0; i < SUSPECTS; i++)
        largest = fb_larger(largest, fb_smaller(costs[known->agents[i]], row[known->agents[i]]));
    return largest;
}

/* Moves the sites that serve this agent to the end, and returns where they start. */
static size_t split_sites(const fb_site_search *self, fb_search_level *level, size_t agent)
{
    size_t others = 0;
    for (size_t i = 0; i < level->count; i++) {
        double site = level->sites[i];
        level->sites[i] = level->sites[others];
        level->sites[others] = site;
        others += fb_row_of(self, site)[agent] > self->limit;
    }
    return others;
}

/* Offers each layout that beats the limit. With few facilities and sites, that is quicker than
 * bisection: one of the sites still to choose must serve whoever is now worst off. */
static void branch_on_worst_off(fb_site_search *self, size_t depth, suspects *known)
{
    const fb_kernels *kernels = self->instance->kernels;
    fb_search_level *level = &self->levels[depth];
    size_t worst_off = kernels->first_greatest(level->costs, self->agents);
    if (level->costs[worst_off] <= self->limit)
        fb_offer_sites(self, depth);
    known->agents[known->count++ % SUSPECTS] = worst_off;
    bool is_last = depth + 1 == self->facilities;
    for (size_t others = split_sites(self, level, worst_off);
         level->count > others && !self->is_over;) {
        double site = level->sites[--level->count];
        const double *row = fb_row_of(self, site);
        if (is_last && cost_to_suspects(known, level->costs, row) > self->limit)
            continue;
        self->chosen[depth] = (size_t)(long)site;
        fb_search_level *next = fb_descend(self, depth, 0, is_last ? 0 : level->count);
        kernels->lower(level->costs, row, self->agents, next->costs);
        branch_on_worst_off(self, depth + 1, known);
    }
}

static void search(fb_site_search *self)
{
    if (self->wants_any) {
        covers_all(self, self->limit);
        return;
    }
    if (self->facilities <= FEW_FACILITIES && self->instance->site_count <= FEW_SITES) {
        branch_on_worst_off(self, 0, &(suspects){{0}});
        return;
    }
    for (double low = -1; fb_goes_on(self) && low < self->limit;) {
        double radius = next_radius(self, low);
        if (isnan(radius))
            return;
        low = covers_all(self, radius) ? low : radius;
    }
}

static bool serves(const fb_problem *problem)
{
    return fb_chooses_alike_sites(problem) && problem->variant == FB_VARIANT_MIN && problem->is_max;
}

static const fb_site_method method = {INFINITY, fb_smaller, search};
FB_DEFINE_SITE_SOLVER(fb_solver_p_centre, "p-centre", method);
