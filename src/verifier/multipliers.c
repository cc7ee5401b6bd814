#include "verifier/multipliers.h"

#include "support/caller.h"

/* Keeps a file from making the checker add up numbers of any length. */
enum { MOST_BITS = 20000 };

static bool add_lie(const fb_profiles *profiles, fb_multipliers *self, const fb_multiplier *one,
                    mpq_ptr term)
{
    size_t outcomes = profiles->outcome_count;
    size_t group = fb_lying_group(profiles, one->profile, one->reported);
    if (group == profiles->setting.group_count)
        return false;
    for (size_t o = 0; o < outcomes; o++) {
        mpq_ptr honest = &self->terms[one->profile * outcomes + o];
        mpq_ptr lying = &self->terms[one->reported * outcomes + o];
        mpq_mul(term, one->times,
                fb_cost_of_type(profiles, profiles->items[one->profile].types[group], o));
        if (profiles->setting.model.is_obnoxious)
            mpq_neg(term, term);
        mpq_add(honest, honest, term);
        mpq_sub(lying, lying, term);
    }
    return true;
}

static void add_goal(const fb_profiles *profiles, fb_multipliers *self, const fb_multiplier *one,
                     const fb_rating *rating, mpq_ptr term)
{
    mpq_srcptr ratio = profiles->setting.goals[one->goal].ratio;
    for (size_t o = 0; o < profiles->outcome_count; o++) {
        mpq_srcptr value = &rating->values[o];
        mpq_mul(term, ratio, rating->is_maximised ? value : rating->optimum);
        mpq_sub(term, rating->is_maximised ? rating->optimum : value, term);
        fb_add_product(&self->terms[one->profile * profiles->outcome_count + o], one->times, term);
    }
    self->is_strict |= mpq_sgn(one->times) > 0 && mpq_sgn(rating->optimum) > 0;
}

mpq_srcptr fb_least_term(const fb_profiles *profiles, const fb_multipliers *multipliers,
                         size_t profile)
{
    mpq_srcptr terms = &multipliers->terms[profile * profiles->outcome_count];
    mpq_srcptr least = terms;
    for (size_t o = 1; o < profiles->outcome_count; o++)
        least = mpq_cmp(&terms[o], least) < 0 ? &terms[o] : least;
    return least;
}

static bool check_length(mpq_srcptr sum)
{
    return fb_may_continue() &&
           (mpz_sizeinbase(mpq_denref(sum), 2) <= MOST_BITS ||
            fb_fail_input("the multipliers add up to fractions that are too long; write them over "
                          "a common denominator"));
}

static bool add_all(fb_profiles *profiles, fb_multipliers *self, mpq_ptr term)
{
    fb_rating rating = {0};
    for (self->first_unfounded = 0; self->first_unfounded < self->count; self->first_unfounded++) {
        const fb_multiplier *one = &self->items[self->first_unfounded];
        const fb_goal *goal = &profiles->setting.goals[one->goal];
        if (!one->is_lie && (!fb_rate_profile(profiles, goal, one->profile, &rating) ||
                             !fb_check_has_mean(&profiles->setting, goal, &rating)))
            return false;
        if (one->is_lie ? !add_lie(profiles, self, one, term) : !rating.applies)
            return true;
        if (!one->is_lie)
            add_goal(profiles, self, one, &rating, term);
        for (size_t o = 0; o < profiles->outcome_count; o++)
            if (!check_length(&self->terms[one->profile * profiles->outcome_count + o]) ||
                !check_length(&self->terms[one->reported * profiles->outcome_count + o]))
                return false;
    }
    return true;
}

bool fb_check_multipliers(fb_profiles *profiles, fb_multipliers *multipliers, bool *is_valid)
{
    size_t count = profiles->count * profiles->outcome_count;
    multipliers->terms = fb_fractions(&profiles->setting.pool, count + 2);
    if (multipliers->terms == NULL ||
        !add_all(profiles, multipliers, &multipliers->terms[count + 1]))
        return false;
    mpq_ptr total = multipliers->total = &multipliers->terms[count];
    for (size_t i = 0; i < profiles->count; i++) {
        mpq_add(total, total, fb_least_term(profiles, multipliers, i));
        if (!check_length(total))
            return false;
    }
    *is_valid = multipliers->first_unfounded == multipliers->count &&
                mpq_sgn(total) >= !multipliers->is_strict;
    return true;
}
