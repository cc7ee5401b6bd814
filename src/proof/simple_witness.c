/* A solver's answer is any point of a region, and differs from one solver to the next. Single steps
 * make it simpler for as long as it stays as good: fewer sites and groups, then rounder numbers. */
#include "proof/witness.h"
#include "support/caller.h"
#include "support/order.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_GROUPS = 32, MOST_SITES = 32, MOST_PLACES = MOST_GROUPS + MOST_SITES };

typedef struct {
    size_t group_count, site_count, predicted;
    fb_objective objective;
    fb_group groups[MOST_GROUPS];
    double sites[MOST_SITES];
    double prediction[FB_MAX_FACILITIES];
} draft;

typedef struct {
    fb_witness_search *search;
    draft best;
    fb_witness tried;
    bool keeps_ratio; /* otherwise any ratio above the wanted one is as good */
    bool has_changed;
} simplifier;

static int by_position(const void *a, const void *b)
{
    fb_agent_type first = ((const fb_group *)a)->truth;
    fb_agent_type second = ((const fb_group *)b)->truth;
    return first.position != second.position ? (first.position > second.position ? 1 : -1)
                                             : (int)first.approves - (int)second.approves;
}

static void tidy(draft *self)
{
    fb_sort(self->sites, self->site_count);
    qsort(self->groups, self->group_count, sizeof *self->groups, by_position);
    size_t kept = 0;
    for (size_t i = 0; i < self->group_count; i++)
        if (kept > 0 && by_position(&self->groups[kept - 1], &self->groups[i]) == 0)
            self->groups[kept - 1].count += self->groups[i].count;
        else if (self->groups[i].count > 0)
            self->groups[kept++] = self->groups[i];
    self->group_count = kept;
}

/* The different positions, in ascending order. */
static size_t list_places(const draft *self, double places[MOST_PLACES])
{
    memcpy(places, self->sites, self->site_count * sizeof *places);
    for (size_t i = 0; i < self->group_count; i++)
        places[self->site_count + i] = self->groups[i].truth.position;
    fb_sort(places, self->site_count + self->group_count);
    size_t count = 0;
    for (size_t i = 0; i < self->site_count + self->group_count; i++)
        if (count == 0 || places[i] != places[count - 1])
            places[count++] = places[i];
    return count;
}

static double leading_unit(double number)
{
    return pow(10, floor(log10(fmax(fabs(number), 1))));
}

static double nearest_multiple(double number, double unit)
{
    return unit * round(number / unit);
}

/* Grows with the distance from a round number, and a little with the size. */
static double oddness(double number, double unit)
{
    return log2(1 + fabs(number - nearest_multiple(number, unit))) + log2(1 + fabs(number)) / 100;
}

static double complexity(const draft *self)
{
    double places[MOST_PLACES];
    size_t count = list_places(self, places);
    double total = 1e6 * (double)(self->group_count + self->site_count) + 1e4 * (double)count +
                   1e3 * (count > 0 && places[0] != 0);
    for (size_t i = 1; i < self->site_count; i++)
        total += 1e5 * (self->sites[i] == self->sites[i - 1]);
    for (size_t i = 0; i < count; i++)
        total += oddness(places[i], leading_unit(places[count - 1]));
    for (size_t i = 0; i < self->group_count; i++)
        total +=
            oddness((double)self->groups[i].count, leading_unit((double)self->groups[i].count)) +
            log2(1 + fabs(self->groups[i].truth.position)) / 1000;
    return total;
}

static bool is_as_good(const simplifier *self)
{
    const fb_witness *best = self->search->best;
    if (!self->keeps_ratio)
        return fb_witness_exceeds(&self->tried, self->search->wanted);
    return isinf(self->tried.ratio.value) ||
           (!isinf(best->ratio.value) && mpq_cmp(self->tried.ratio.exact, best->ratio.exact) >= 0);
}

static fb_profile profile_of(const simplifier *self, const draft *instance)
{
    return (fb_profile){self->search->best->profile.model,
                        instance->groups,
                        instance->group_count,
                        instance->sites,
                        instance->site_count,
                        instance->prediction};
}

static bool try_draft(simplifier *self, draft next)
{
    size_t agents = self->search->prover->topic.agents;
    tidy(&next);
    self->tried.profile = profile_of(self, &next);
    self->tried.measure.objective = next.objective;
    if (next.group_count == 0 || !fb_profile_is_within(&self->tried.profile) ||
        (agents > 0 && fb_profile_agents(&self->tried.profile) != agents) ||
        complexity(&next) >= complexity(&self->best) ||
        !fb_is_within_error(&self->tried.profile, self->tried.measure))
        return true;
    if (!fb_may_continue() || !fb_measure_witness(self->search->prover, &self->tried))
        return false;
    if (is_as_good(self)) {
        self->best = next;
        self->has_changed = true;
    }
    return true;
}

static bool try_fewer_sites(simplifier *self)
{
    const fb_topic *topic = &self->search->prover->topic;
    size_t least = topic->sites > 0 ? topic->sites : fb_least_sites(topic->model);
    bool ok = true;
    for (size_t i = 0; ok && i < self->best.site_count && self->best.site_count > least; i++) {
        draft next = self->best;
        next.sites[i] = next.sites[--next.site_count];
        ok = try_draft(self, next);
    }
    return ok;
}

/* Each group gets a round size; those who leave it join another, or else go. */
static bool try_rounder_counts(simplifier *self)
{
    bool ok = true;
    for (size_t i = 0; ok && i < self->best.group_count; i++) {
        double now = (double)self->best.groups[i].count;
        double round_count = nearest_multiple(now, leading_unit(now));
        const double counts[] = {0, 1, round_count, round_count + 1, round_count - 1};
        for (size_t k = 0; ok && k < FB_COUNT_OF(counts); k++)
            for (size_t other = 0;
                 ok && other < self->best.group_count && i < self->best.group_count; other++) {
                draft next = self->best;
                double joined =
                    (double)(next.groups[other].count + next.groups[i].count) - counts[k];
                next.groups[other].count = (size_t)fmax(joined, 0);
                next.groups[i].count = (size_t)counts[k];
                ok = try_draft(self, next);
            }
    }
    return ok;
}

static double *position_in(draft *self, size_t index)
{
    if (index < self->site_count)
        return &self->sites[index];
    index -= self->site_count;
    return index < self->group_count ? &self->groups[index].truth.position
                                     : &self->prediction[index - self->group_count];
}

/* Shifts all that stands from `low` to `high`. */
static draft shifted(draft self, double low, double high, double distance)
{
    for (size_t i = 0; i < self.site_count + self.group_count + self.predicted; i++) {
        double *position = position_in(&self, i);
        *position += *position >= low && *position <= high ? distance : 0;
    }
    return self;
}

/* A place goes to or beside a round number or its left neighbour, alone or with all to its right.
 */
static bool try_rounder_places(simplifier *self)
{
    double places[MOST_PLACES];
    bool ok = true;
    for (size_t i = 0, count = 0; ok && i < (count = list_places(&self->best, places)); i++) {
        draft start = self->best;
        double bases[] = {nearest_multiple(places[i], leading_unit(places[count - 1])),
                          i == 0 ? 0 : places[i - 1]};
        for (size_t k = 0; ok && k < FB_COUNT_OF(bases); k++)
            for (int offset = -1; ok && offset <= 2; offset++) {
                double distance = bases[k] + offset - places[i];
                ok = try_draft(self, shifted(start, places[i], places[i], distance)) &&
                     try_draft(self, shifted(start, places[i], INFINITY, distance));
            }
    }
    return ok;
}

/* Class sizes often hang together, so all counts also move at once: by one, or down to 1. */
static bool try_all_counts(simplifier *self)
{
    bool ok = true;
    for (int change = -1; ok && change <= 1; change++) {
        draft next = self->best;
        for (size_t i = 0; i < next.group_count; i++)
            next.groups[i].count = change == 0 ? 1 : next.groups[i].count + (size_t)change;
        if (change == 0 && self->search->chooses_objective)
            next.objective.amount = 1;
        ok = try_draft(self, next);
    }
    return ok;
}

/* Of instances that are as simple, that with its agents farthest left, whatever the solver gave. */
static bool try_steps_left(simplifier *self)
{
    bool ok = true;
    for (size_t i = 0; ok && i < self->best.group_count; i++) {
        draft next = self->best;
        double places[MOST_PLACES];
        size_t place =
            fb_count_below(places, list_places(&next, places), next.groups[i].truth.position);
        next.groups[i].truth.position = places[place - (place > 0)];
        ok = try_draft(self, next);
    }
    return ok;
}

static bool try_smaller_scale(simplifier *self)
{
    static const double divisors[] = {2, 3, 5, 7, 10};
    bool ok = true;
    for (size_t k = 0; ok && k < FB_COUNT_OF(divisors); k++) {
        draft next = self->best;
        for (size_t i = 0; i < next.site_count + next.group_count + next.predicted; i++)
            *position_in(&next, i) = round(*position_in(&next, i) / divisors[k]);
        ok = try_draft(self, next);
    }
    return ok;
}

bool fb_simplify_witness(fb_witness_search *search)
{
    fb_witness *best = search->best;
    const fb_profile *given = &best->profile;
    if (given->group_count > MOST_GROUPS || given->site_count > MOST_SITES)
        return true;
    bool is_attained = isinf(best->ratio.value) ||
                       (search->upper != NULL && mpq_equal(best->ratio.exact, search->upper));
    simplifier self = {search,
                       {given->group_count, given->site_count,
                        given->model.has_prediction ? given->model.facilities : 0,
                        best->measure.objective},
                       {.measure = best->measure},
                       is_attained || !fb_witness_exceeds(best, search->wanted),
                       true};
    memcpy(self.best.groups, given->groups, given->group_count * sizeof *given->groups);
    memcpy(self.best.sites, given->sites, given->site_count * sizeof *given->sites);
    memcpy(self.best.prediction, given->prediction, self.best.predicted * sizeof(double));
    bool ok = true;
    while (ok && self.has_changed) {
        self.has_changed = false;
        ok = try_fewer_sites(&self) && try_rounder_counts(&self) && try_rounder_places(&self) &&
             try_all_counts(&self) && try_steps_left(&self) && try_smaller_scale(&self);
    }
    fb_profile simplest = profile_of(&self, &self.best);
    bool is_enough = false;
    best->profile.group_count = 0;
    return ok && fb_try_witness(search, &simplest, self.best.objective, &is_enough);
}
