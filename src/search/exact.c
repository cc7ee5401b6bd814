#include "search/exact.h"

#include "search/exact_cost.h"
#include "search/exact_optimum.h"
#include "support/exact_number.h"
#include "support/fractions.h"
#include "support/simple_fraction.h"

#include <float.h>

/* By continued fractions. False if no denominator is small. A tiny chance is never taken for 0. */
static bool set_simple_fraction(mpq_t result, double probability)
{
    double earlier = 0;
    double denominator = 1;
    for (double rest = probability; denominator <= FB_MAX_AGENTS;) {
        double numerator = round(probability * denominator);
        if (fabs(numerator / denominator - probability) <= fmin(4e-15, 1e-12 * probability)) {
            mpq_set_ui(result, (unsigned long)numerator, (unsigned long)denominator);
            mpq_canonicalize(result);
            return true;
        }
        rest = 1 / (rest - floor(rest));
        double next = floor(rest) * denominator + earlier;
        earlier = denominator;
        denominator = next;
    }
    return false;
}

static bool has_simple_chances(const fb_outcome *outcome)
{
    mpq_t chance;
    mpq_t total;
    mpq_inits(chance, total, NULL);
    bool is_simple = true;
    for (size_t i = 0; is_simple && i < outcome->count; i++) {
        is_simple = set_simple_fraction(chance, outcome->chances[i].probability);
        mpq_add(total, total, chance);
    }
    is_simple = is_simple && mpq_cmp_ui(total, 1, 1) == 0;
    mpq_clears(chance, total, NULL);
    return is_simple;
}

static void move_to(fb_checker *self, const fb_layout *layout)
{
    for (size_t i = 0; i < layout->count && i < FB_MAX_FACILITIES; i++)
        fb_set_decimal(self->facilities[i], layout->at[i].position);
}

static void set_expected_value(mpq_t mean, fb_checker *self, const fb_outcome *outcome)
{
    bool is_simple = has_simple_chances(outcome);
    mpq_t chance;
    mpq_t total;
    mpq_t value;
    mpq_inits(chance, total, value, NULL);
    mpq_set_ui(mean, 0, 1);
    for (size_t i = 0; i < outcome->count; i++) {
        if (is_simple)
            set_simple_fraction(chance, outcome->chances[i].probability);
        else
            mpq_set_d(chance, outcome->chances[i].probability);
        move_to(self, &outcome->chances[i].layout);
        fb_set_exact_value(value, self);
        mpq_mul(value, value, chance);
        mpq_add(mean, mean, value);
        mpq_add(total, total, chance);
    }
    mpq_div(mean, mean, total);
    mpq_clears(chance, total, value, NULL);
}

void fb_text_add_ratio(fb_text *out, fb_checked_ratio ratio)
{
    if (ratio.exact != NULL)
        fb_text_add_fraction(out, ratio.exact);
    else if (isinf(ratio.value))
        fb_text_add(out, "infinite");
}

/* Uses the values up, and closes the checker. `if_none` is the ratio of 0 to 0. */
static bool finish_ratio(fb_arena *arena, fb_checker *self, mpq_t value, mpq_t optimum,
                         double if_none, fb_checked_ratio *ratio)
{
    if (self->is_maximised)
        mpq_swap(value, optimum);
    *ratio = (fb_checked_ratio){self->is_inexact ? NAN : mpq_sgn(value) == 0 ? if_none : INFINITY};
    if (ratio->value == 1 && mpq_sgn(optimum) == 0) {
        mpq_set_ui(value, 1, 1);
        mpq_set_ui(optimum, 1, 1);
    }
    bool is_finite = !self->is_inexact && mpq_sgn(optimum) > 0;
    if (is_finite) {
        mpq_div(value, value, optimum);
        *ratio = (fb_checked_ratio){fb_double_of(value), fb_keep_fraction(arena, value)};
    }
    mpq_clears(value, optimum, NULL);
    fb_checker_close(self);
    return !is_finite || ratio->exact != NULL;
}

bool fb_exact_ratio_to(fb_arena *arena, const fb_profile *profile, fb_measure measure,
                       const fb_outcome *outcome, const fb_outcome *best, fb_checked_ratio *ratio)
{
    fb_checker self;
    fb_checker_open(&self, profile, measure);
    mpq_t value;
    mpq_t optimum;
    mpq_inits(value, optimum, NULL);
    set_expected_value(value, &self, outcome);
    if (best == NULL)
        fb_set_exact_optimum(optimum, &self);
    else
        set_expected_value(optimum, &self, best);
    return finish_ratio(arena, &self, value, optimum, best == NULL ? 1 : NAN, ratio);
}

bool fb_exact_ratio(fb_arena *arena, const fb_profile *profile, fb_measure measure,
                    const fb_outcome *outcome, fb_checked_ratio *ratio)
{
    return fb_exact_ratio_to(arena, profile, measure, outcome, NULL, ratio);
}

static void move_to_draw(fb_checker *self, const fb_exact_outcome *outcome, size_t draw)
{
    for (size_t i = 0; i < self->profile->model.facilities; i++)
        mpq_set(self->facilities[i], &fb_exact_layout(outcome, draw)[i]);
}

bool fb_ratio_of_exact_outcome(fb_arena *arena, const fb_profile *profile, fb_measure measure,
                               const fb_exact_outcome *outcome, fb_checked_ratio *ratio)
{
    fb_checker self;
    fb_checker_open(&self, profile, measure);
    mpq_t value;
    mpq_t of_draw;
    mpq_t optimum;
    mpq_inits(value, of_draw, optimum, NULL);
    for (size_t i = 0; i < outcome->count; i++) {
        move_to_draw(&self, outcome, i);
        fb_set_exact_value(of_draw, &self);
        fb_add_product(value, &outcome->chances[i], of_draw);
    }
    mpq_clear(of_draw);
    fb_set_exact_optimum(optimum, &self);
    return finish_ratio(arena, &self, value, optimum, 1, ratio);
}

bool fb_is_within_error(const fb_profile *profile, fb_measure measure)
{
    if (!profile->model.limits_error)
        return true;
    fb_checker self;
    fb_checker_open(&self, profile, measure);
    mpq_t optimum;
    mpq_t reach;
    mpq_t best_near;
    mpq_inits(optimum, reach, best_near, NULL);
    fb_set_exact_optimum(optimum, &self);
    fb_set_printed_fraction(reach, profile->model.most_error);
    mpq_mul(reach, reach, optimum);
    if (self.formula == NULL && mpq_sgn(self.counted) > 0)
        mpq_div(reach, reach, self.counted);
    self.reach = reach;
    fb_set_exact_optimum(best_near, &self);
    bool is_within = !self.is_inexact && mpq_equal(best_near, optimum);
    mpq_clears(optimum, reach, best_near, NULL);
    fb_checker_close(&self);
    return is_within;
}

void fb_add_exact_cost(mpq_ptr total, const fb_profile *profile, fb_variant variant, size_t group,
                       const fb_exact_outcome *outcome)
{
    fb_checker self;
    fb_checker_open(&self, profile, (fb_measure){variant});
    for (size_t i = 0; i < outcome->count; i++) {
        move_to_draw(&self, outcome, i);
        fb_add_product(total, &outcome->chances[i], fb_exact_cost(&self, group));
    }
    fb_checker_close(&self);
}
