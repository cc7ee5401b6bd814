#include "search/exact_cost.h"

#include "model/measure.h"
#include "support/number.h"

#include <stdlib.h>

mpq_t *fb_new_fractions(size_t count)
{
    void *(*allocate)(size_t) = NULL;
    mp_get_memory_functions(&allocate, NULL, NULL);
    mpq_t *fractions = allocate((count + 1) * sizeof *fractions);
    for (size_t i = 0; i < count; i++)
        mpq_init(fractions[i]);
    return fractions;
}

void fb_free_fractions(mpq_t *fractions, size_t count)
{
    void (*release)(void *, size_t) = NULL;
    mp_get_memory_functions(NULL, NULL, &release);
    for (size_t i = 0; i < count; i++)
        mpq_clear(fractions[i]);
    release(fractions, (count + 1) * sizeof *fractions);
}

void fb_checker_open(fb_checker *self, const fb_profile *profile, fb_measure measure)
{
    size_t agents = fb_profile_agents(profile);
    *self = (fb_checker){.profile = profile,
                         .variant = measure.variant,
                         .worst_off = fb_worst_off_count(measure.objective, agents),
                         .positions = fb_new_fractions(profile->group_count),
                         .costs = fb_new_fractions(profile->group_count)};
    self->counts_all = self->worst_off >= agents;
    for (size_t i = 0; i < profile->group_count; i++)
        fb_set_decimal(self->positions[i], profile->groups[i].truth.position);
    for (size_t i = 0; i < FB_MAX_FACILITIES; i++)
        mpq_inits(self->facilities[i], self->distances[i], NULL);
}

void fb_checker_close(fb_checker *self)
{
    fb_free_fractions(self->positions, self->profile->group_count);
    fb_free_fractions(self->costs, self->profile->group_count);
    for (size_t i = 0; i < FB_MAX_FACILITIES; i++)
        mpq_clears(self->facilities[i], self->distances[i], NULL);
}

mpq_srcptr fb_exact_cost(fb_checker *self, size_t group)
{
    fb_class approves = self->profile->groups[group].truth.approves;
    size_t count = 0;
    for (size_t facility = 0; facility < self->profile->model.facilities; facility++) {
        if (approves != FB_CLASS_BOTH && (size_t)approves != facility)
            continue;
        mpq_sub(self->distances[count], self->facilities[facility], self->positions[group]);
        mpq_abs(self->distances[count], self->distances[count]);
        count++;
    }
    if (count == 1)
        mpq_set(self->costs[group], self->distances[0]);
    else
        fb_variants[self->variant]->pays_exactly(self->costs[group], self->distances, count);
    return self->costs[group];
}

/* A group counts for as many of the k places as those who pay more, or stand before it, leave. */
static size_t places_of(const fb_checker *self, size_t group)
{
    const fb_profile *profile = self->profile;
    size_t ahead = 0;
    for (size_t k = 0; !self->counts_all && ahead < self->worst_off && k < profile->group_count;
         k++) {
        int order = mpq_cmp(self->costs[k], self->costs[group]);
        ahead += order > 0 || (order == 0 && k < group) ? profile->groups[k].count : 0;
    }
    size_t left = self->worst_off > ahead ? self->worst_off - ahead : 0;
    return left < profile->groups[group].count ? left : profile->groups[group].count;
}

void fb_set_exact_value(mpq_t value, fb_checker *self)
{
    mpq_t term;
    mpq_init(term);
    mpq_set_ui(value, 0, 1);
    for (size_t i = 0; i < self->profile->group_count; i++)
        fb_exact_cost(self, i);
    for (size_t i = 0; i < self->profile->group_count; i++) {
        mpq_set_ui(term, places_of(self, i), 1);
        mpq_mul(term, term, self->costs[i]);
        mpq_add(value, value, term);
    }
    mpq_clear(term);
}
