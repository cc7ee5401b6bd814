#include "bounds/choices.h"

#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

enum { CHUNK_BITS = 6, CHUNK_VALUES = 1 << CHUNK_BITS };

static size_t partners_at(const fb_choices *self, size_t group, size_t from, size_t to)
{
    size_t types = self->grid->domain.groups[group].type_count;
    return self->partner_starts[group] + (from * types + to) * self->chunk_count * CHUNK_VALUES;
}

/* The outcomes for a group at `to` that go with one at `from`: neither gains by posing as the
 * other. */
static void list_partners(fb_choices *self, size_t group, size_t from, size_t to)
{
    fb_grid *grid = self->grid;
    const fb_domain_type *types = grid->domain.groups[group].types;
    bool is_free = !fb_may_report(grid->domain.demands, types[from], types[to]);
    double at_from[FB_DOMAIN_OUTCOMES];
    double at_to[FB_DOMAIN_OUTCOMES];
    for (size_t o = 0; o < grid->outcome_count; o++) {
        at_from[o] = is_free ? 0 : fb_loss_of(grid, types[from], o);
        at_to[o] = is_free ? 0 : fb_loss_of(grid, types[to], o);
    }
    fb_outcomes *tables = self->partners + partners_at(self, group, from, to);
    for (size_t own = 0; own < grid->outcome_count; own++) {
        fb_outcomes partners = 0;
        for (size_t other = 0; other < grid->outcome_count; other++)
            partners |=
                (fb_outcomes)((at_from[own] <= at_from[other]) & (at_to[other] <= at_to[own]))
                << other;
        fb_outcomes *table = tables + own / CHUNK_BITS * CHUNK_VALUES;
        size_t bit = (size_t)1 << own % CHUNK_BITS;
        table[0] = 0;
        for (size_t lower = 0; lower < bit; lower++)
            table[bit + lower] = table[lower] | partners;
    }
    grid->work += (double)(grid->outcome_count * (grid->outcome_count + CHUNK_BITS));
}

/* Groups with the same types share their tables. */
static size_t first_alike(const fb_finite_domain *domain, size_t group)
{
    const fb_domain_group *own = &domain->groups[group];
    size_t first = 0;
    while (domain->groups[first].type_count != own->type_count ||
           memcmp(domain->groups[first].types, own->types, own->type_count * sizeof *own->types) !=
               0)
        first++;
    return first;
}

bool fb_prepare_choices(fb_choices *choices, fb_grid *grid)
{
    const fb_finite_domain *domain = &grid->domain;
    size_t count = grid->profile_count;
    size_t size = 0;
    choices->grid = grid;
    choices->chunk_count = (grid->outcome_count + CHUNK_BITS - 1) / CHUNK_BITS;
    for (size_t g = 0; g < domain->group_count; g++) {
        size_t alike = first_alike(domain, g);
        choices->partner_starts[g] = alike < g ? choices->partner_starts[alike] : size;
        size = alike < g ? size : partners_at(choices, g, domain->groups[g].type_count, 0);
    }
    if (!fb_grow(&choices->partners, &choices->capacities[0], size, sizeof *choices->partners) ||
        !fb_grow(&choices->left, &choices->capacities[1], count, sizeof *choices->left) ||
        !fb_grow(&choices->queue, &choices->capacities[2], count, sizeof *choices->queue) ||
        !fb_grow(&choices->is_queued, &choices->capacities[3], count, sizeof *choices->is_queued))
        return false;
    for (size_t g = 0; g < domain->group_count; g++) {
        size_t types = first_alike(domain, g) == g ? domain->groups[g].type_count : 0;
        for (size_t pair = 0; pair < types * types; pair++)
            list_partners(choices, g, pair / types, pair % types);
    }
    memset(choices->left, 0, count * sizeof *choices->left);
    memset(choices->is_queued, 0, count * sizeof *choices->is_queued);
    return true;
}

void fb_choices_free(fb_choices *choices)
{
    free(choices->partners);
    free(choices->left);
    free(choices->queue);
    free(choices->is_queued);
}

static void enqueue(fb_choices *self, size_t profile)
{
    size_t place = self->queue_start + self->queue_count++;
    size_t size = self->grid->profile_count;
    self->queue[place < size ? place : place - size] = (uint32_t)profile;
    self->is_queued[profile] = true;
}

/* Strikes in the profiles that differ from this one in one group. */
static bool strike_along(fb_choices *self, size_t profile, size_t group)
{
    size_t from = fb_digit_of(self->grid, profile, group);
    size_t stride = self->grid->strides[group];
    size_t types = self->grid->domain.groups[group].type_count;
    size_t chunks = self->chunk_count;
    fb_outcomes *left = self->left;
    fb_outcomes own = left[profile];
    const fb_outcomes *tables = self->partners + partners_at(self, group, from, 0);
    self->grid->work += (double)(types * (chunks + 2));
    for (size_t to = 0, other = profile - from * stride; to < types; to++, other += stride) {
        fb_outcomes kept = 0;
        for (size_t chunk = 0; chunk < chunks; chunk++, tables += CHUNK_VALUES)
            kept |= tables[own >> chunk * CHUNK_BITS & (CHUNK_VALUES - 1)];
        if ((left[other] & ~kept) == 0)
            continue;
        left[other] &= kept;
        if (left[other] == 0) {
            self->emptied = other;
            return false;
        }
        if (!self->is_queued[other])
            enqueue(self, other);
    }
    return true;
}

/* It leaves the queue empty. */
static bool strike_all(fb_choices *self, bool has_outcomes)
{
    while (self->queue_count > 0) {
        size_t profile = self->queue[self->queue_start];
        self->queue_start =
            self->queue_start + 1 < self->grid->profile_count ? self->queue_start + 1 : 0;
        self->queue_count--;
        self->is_queued[profile] = false;
        for (size_t g = 0; has_outcomes && g < self->grid->domain.group_count; g++)
            has_outcomes = strike_along(self, profile, g);
    }
    self->queue_start = 0;
    return has_outcomes;
}

bool fb_allow_below(fb_choices *choices, double ratio, fb_profile_list listed)
{
    fb_grid *grid = choices->grid;
    bool has_outcomes = true;
    listed.count = listed.items == NULL ? grid->profile_count : listed.count;
    choices->listed = listed;
    for (size_t i = 0; i < listed.count; i++) {
        size_t profile = fb_listed_profile(choices, i);
        fb_outcomes below = 0;
        for (size_t o = 0; o < grid->outcome_count; o++)
            below |= (fb_outcomes)(grid->ratios[profile * grid->outcome_count + o] < ratio) << o;
        choices->left[profile] = below;
        has_outcomes &= below != 0;
        enqueue(choices, profile);
    }
    grid->work += (double)(listed.count * grid->outcome_count);
    return strike_all(choices, has_outcomes);
}

bool fb_narrow_choice(fb_choices *choices, size_t profile, fb_outcomes kept)
{
    choices->left[profile] &= kept;
    enqueue(choices, profile);
    return strike_all(choices, choices->left[profile] != 0);
}

void fb_clear_choices(fb_choices *choices)
{
    for (size_t i = 0; i < choices->listed.count; i++)
        choices->left[fb_listed_profile(choices, i)] = 0;
}
