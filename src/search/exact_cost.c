#include "search/exact_cost.h"

#include "model/measure.h"
#include "support/number.h"
#include "support/simple_fraction.h"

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

/* A percentage is rounded up where all weights are whole. */
static void set_counted(fb_checker *self, fb_objective objective, mpq_srcptr total, bool are_whole)
{
    mpq_ptr counted = self->counted;
    if (objective.kind == FB_OBJECTIVE_TOP_PERCENT) {
        fb_set_printed_fraction(counted, objective.amount);
        mpz_mul_ui(mpq_denref(counted), mpq_denref(counted), 100);
        mpq_canonicalize(counted);
        mpq_mul(counted, counted, total);
        if (are_whole) {
            mpz_cdiv_q(mpq_numref(counted), mpq_numref(counted), mpq_denref(counted));
            mpz_set_ui(mpq_denref(counted), 1);
        }
    } else if (self->profile->model.is_weighted && objective.kind == FB_OBJECTIVE_TOP_COUNT) {
        fb_set_decimal(counted, objective.amount);
    } else {
        mpq_set_ui(counted, fb_worst_off_count(objective, fb_profile_agents(self->profile)), 1);
    }
    bool is_weighted = self->profile->model.is_weighted;
    self->counts_one =
        is_weighted ? objective.kind == FB_OBJECTIVE_MAX : mpq_cmp_ui(counted, 1, 1) == 0;
    self->counts_all = objective.kind == FB_OBJECTIVE_SOCIAL ||
                       (!(is_weighted && self->counts_one) && mpq_cmp(counted, total) >= 0);
}

void fb_checker_open(fb_checker *self, const fb_profile *profile, fb_measure measure)
{
    size_t count = profile->group_count;
    *self =
        (fb_checker){profile,
                     measure.variant,
                     fb_has_formula(measure.objective) ? fb_formula_of(measure.objective) : NULL,
                     .is_maximised = fb_is_maximised(measure.objective, &profile->model),
                     .is_inexact = fb_space_of(&profile->model)->exact_distance == NULL,
                     .positions = fb_new_fractions(count),
                     .weights = fb_new_fractions(count),
                     .costs = fb_new_fractions(count)};
    mpq_t total;
    mpq_inits(total, self->counted, NULL);
    bool are_whole = true;
    for (size_t i = 0; i < count; i++) {
        const fb_group *group = &profile->groups[i];
        fb_set_decimal(self->positions[i], group->truth.position);
        fb_set_decimal(self->weights[i], fb_weight_of_each(&profile->model, group));
        are_whole = are_whole && fb_is_whole(self->weights[i]);
        mpq_set_ui(self->counted, group->count, 1);
        mpq_mul(self->weights[i], self->weights[i], self->counted);
        mpq_add(total, total, self->weights[i]);
    }
    set_counted(self, measure.objective, total, are_whole);
    mpq_clear(total);
    for (size_t i = 0; i < FB_MAX_FACILITIES; i++)
        mpq_inits(self->facilities[i], self->distances[i], NULL);
}

void fb_checker_close(fb_checker *self)
{
    fb_free_fractions(self->positions, self->profile->group_count);
    fb_free_fractions(self->weights, self->profile->group_count);
    fb_free_fractions(self->costs, self->profile->group_count);
    mpq_clear(self->counted);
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
        const fb_model_spec *model = &self->profile->model;
        self->is_inexact =
            self->is_inexact ||
            !fb_space_of(model)->exact_distance(model->graph, self->distances[count],
                                                self->positions[group], self->facilities[facility]);
        count++;
    }
    if (count == 1)
        mpq_set(self->costs[group], self->distances[0]);
    else
        fb_variants[self->variant]->pays_exactly(self->costs[group], self->distances, count);
    return self->costs[group];
}

/* A group counts for as much weight as those who pay more, or stand before it, leave. */
void fb_set_exact_top(mpq_ptr total, const fb_checker *self, mpq_t *values, fb_set set,
                      mpq_srcptr wanted)
{
    const fb_profile *profile = self->profile;
    mpq_t left;
    mpq_init(left);
    mpq_set_ui(total, 0, 1);
    for (size_t i = 0; i < profile->group_count; i++) {
        mpq_set(left, wanted);
        for (size_t k = 0; mpq_sgn(left) > 0 && k < profile->group_count; k++) {
            int order = mpq_cmp(values[k], values[i]);
            if (set >> profile->groups[k].truth.approves & 1 &&
                (order > 0 || (order == 0 && k < i)))
                mpq_sub(left, left, self->weights[k]);
        }
        if (set >> profile->groups[i].truth.approves & 1 && mpq_sgn(left) > 0)
            fb_add_product(total, mpq_cmp(left, self->weights[i]) < 0 ? left : self->weights[i],
                           values[i]);
    }
    mpq_clear(left);
}
