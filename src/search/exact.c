#include "search/exact.h"

#include "search/exact_cost.h"
#include "support/fractions.h"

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

static fb_fraction fraction_of(const mpq_t ratio)
{
    fb_fraction fraction = {.value = mpq_get_d(ratio)};
    /* mpq_get_d rounds down, where a division of exact doubles rounds to the nearest. */
    if (mpz_sizeinbase(mpq_numref(ratio), 2) <= DBL_MANT_DIG)
        fraction.value = mpz_get_d(mpq_numref(ratio)) / mpz_get_d(mpq_denref(ratio));
    int length = gmp_snprintf(fraction.text, sizeof fraction.text, "%Qd", ratio);
    if ((size_t)length >= sizeof fraction.text)
        fraction.text[0] = '\0';
    return fraction;
}

/* Of the value to the optimum. Uses the value up, and closes the checker. */
static fb_fraction finish_ratio(fb_checker *self, mpq_t value)
{
    mpq_t optimum;
    mpq_init(optimum);
    fb_set_exact_optimum(optimum, self);
    fb_fraction ratio = {INFINITY, "infinite"};
    if (mpq_sgn(optimum) < 0) {
        ratio = (fb_fraction){NAN, ""};
    } else if (mpq_sgn(optimum) > 0) {
        mpq_div(value, value, optimum);
        ratio = fraction_of(value);
    } else if (mpq_sgn(value) == 0) {
        ratio = (fb_fraction){1, "1"};
    }
    mpq_clears(value, optimum, NULL);
    fb_checker_close(self);
    return ratio;
}

fb_fraction fb_exact_ratio(const fb_profile *profile, fb_measure measure, const fb_outcome *outcome)
{
    fb_checker self;
    fb_checker_open(&self, profile, measure);
    mpq_t value;
    mpq_init(value);
    set_expected_value(value, &self, outcome);
    return finish_ratio(&self, value);
}

static void move_to_draw(fb_checker *self, const fb_exact_outcome *outcome, size_t draw)
{
    for (size_t i = 0; i < self->profile->model.facilities; i++)
        mpq_set(self->facilities[i], &fb_exact_layout(outcome, draw)[i]);
}

fb_fraction fb_ratio_of_exact_outcome(const fb_profile *profile, fb_measure measure,
                                      const fb_exact_outcome *outcome)
{
    fb_checker self;
    fb_checker_open(&self, profile, measure);
    mpq_t mean;
    mpq_t value;
    mpq_inits(mean, value, NULL);
    for (size_t i = 0; i < outcome->count; i++) {
        move_to_draw(&self, outcome, i);
        fb_set_exact_value(value, &self);
        fb_add_product(mean, &outcome->chances[i], value);
    }
    mpq_clear(value);
    return finish_ratio(&self, mean);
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
