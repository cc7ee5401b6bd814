#include "search/exact_cost.h"

#include "model/measure.h"
#include "support/exact_number.h"
#include "support/number.h"

#include <stdlib.h>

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
                     .weights_of_each = fb_new_fractions(count),
                     .costs = fb_new_fractions(count),
                     .approves = fb_allocate(count, sizeof *self->approves)};
    self->groups = (fb_exact_groups){self->approves == NULL ? 0 : count, self->approves,
                                     self->costs[0], self->weights_of_each[0], self->weights[0]};
    self->is_inexact |= self->approves == NULL;
    mpq_t total;
    mpq_inits(total, self->counted, NULL);
    for (size_t i = 0; i < self->groups.count; i++) {
        const fb_group *group = &profile->groups[i];
        self->approves[i] = group->truth.approves;
        fb_set_decimal(self->positions[i], group->truth.position);
        fb_set_decimal(self->weights_of_each[i], fb_weight_of_each(&profile->model, group));
        mpq_set_ui(self->weights[i], group->count, 1);
        mpq_mul(self->weights[i], self->weights[i], self->weights_of_each[i]);
        mpq_add(total, total, self->weights[i]);
    }
    fb_set_counted_weight(self->counted, measure.objective, profile->model.is_weighted,
                          &self->groups);
    self->counts_all = mpq_equal(self->counted, total);
    self->counts_one = mpq_sgn(self->counted) == 0 ||
                       (!profile->model.is_weighted && mpq_cmp_ui(self->counted, 1, 1) == 0);
    mpq_clear(total);
    for (size_t i = 0; i < FB_MAX_FACILITIES; i++)
        mpq_inits(self->facilities[i], self->distances[i], NULL);
}

void fb_checker_close(fb_checker *self)
{
    fb_free_fractions(self->positions, self->profile->group_count);
    fb_free_fractions(self->weights, self->profile->group_count);
    fb_free_fractions(self->costs, self->profile->group_count);
    fb_free_fractions(self->weights_of_each, self->profile->group_count);
    free(self->approves);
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

void fb_set_exact_value(mpq_t value, fb_checker *self)
{
    for (size_t i = 0; i < self->profile->group_count; i++)
        fb_exact_cost(self, i);
    if (self->formula == NULL)
        fb_set_sum_of_worst(value, self->counted, &self->groups);
    else if (fb_set_formula_value(value, self->formula->value, &self->groups).kind != FB_NO_FAULT)
        self->is_inexact = true;
}
