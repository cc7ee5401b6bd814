#include "verifier/profiles.h"

#include "expression/evaluate_exactly.h"
#include "verifier/distances.h"

/* Where a rating keeps its scratch, after the values. */
enum {
    COSTS = FB_SETTING_OUTCOMES,
    COUNTED = COSTS + FB_SETTING_GROUPS,
    SPARE,
    RATING_SIZE = SPARE + 2
};

static mpq_ptr cost_at(const fb_profiles *self, size_t point, size_t approves, size_t outcome)
{
    return &self->costs[(point * FB_CLASS_COUNT + approves) * self->outcome_count + outcome];
}

static void set_costs(const fb_profiles *self, size_t point, size_t outcome)
{
    const fb_bound_setting *setting = &self->setting;
    mpq_t distances[2];
    for (size_t i = 0; i < 2; i++) {
        mpq_init(distances[i]);
        mpq_set(distances[i],
                &setting->distances[point * setting->site_count + self->outcomes[outcome][i]]);
        mpq_set(cost_at(self, point, i == 0 ? FB_CLASS_F1 : FB_CLASS_F2, outcome), distances[i]);
    }
    mpq_ptr both = cost_at(self, point, FB_CLASS_BOTH, outcome);
    if (setting->model.facilities == 1)
        mpq_set(both, distances[0]);
    else
        fb_variants[setting->variant]->pays_exactly(both, distances, 2);
    mpq_clears(distances[0], distances[1], NULL);
}

bool fb_list_outcomes(fb_profiles *profiles)
{
    fb_bound_setting *setting = &profiles->setting;
    bool may_share = setting->model.placement == FB_PLACEMENT_SHARED;
    size_t count = 0;
    for (size_t first = 0; first < setting->site_count; first++)
        for (size_t second = 0; second < setting->site_count; second++)
            if (setting->model.facilities == 1 ? first == second : first != second || may_share) {
                profiles->outcomes[count][0] = first;
                profiles->outcomes[count++][1] = second;
            }
    profiles->outcome_count = count;
    profiles->costs = fb_fractions(&setting->pool, FB_CLASS_COUNT * setting->point_count * count);
    if (profiles->costs == NULL || !fb_measure_distances(setting))
        return false;
    for (size_t i = 0; i < setting->point_count * count; i++)
        set_costs(profiles, i / count, i % count);
    return true;
}

mpq_srcptr fb_cost_of_type(const fb_profiles *profiles, fb_type type, size_t outcome)
{
    return cost_at(profiles, type.point, type.approves, outcome);
}

bool fb_prefers(const fb_profiles *profiles, fb_type type, size_t outcome, size_t other)
{
    int order =
        mpq_cmp(fb_cost_of_type(profiles, type, outcome), fb_cost_of_type(profiles, type, other));
    return profiles->setting.model.is_obnoxious ? order > 0 : order < 0;
}

size_t fb_lying_group(const fb_profiles *profiles, size_t profile, size_t other)
{
    size_t none = profiles->setting.group_count;
    size_t liar = none;
    for (size_t g = 0; g < none; g++) {
        fb_type a = profiles->items[profile].types[g];
        fb_type b = profiles->items[other].types[g];
        if (a.point == b.point && a.approves == b.approves)
            continue;
        if (liar < none ||
            !fb_is_allowed_lie(profiles->setting.lie, a.point == b.point, a.approves == b.approves))
            return none;
        liar = g;
    }
    return liar;
}

static bool is_small_whole(mpq_srcptr value)
{
    return fb_is_whole(value) && mpq_cmp_ui(value, FB_HIGHEST_POWER, 1) <= 0;
}

static bool fail_with_root(fb_objective objective)
{
    return fb_fail_input("'%s' is a root that cannot be compared exactly here; use a norm with a "
                         "whole P, or a geometric mean over whole weights, of at most %d in all",
                         fb_name_of_objective(objective).text, FB_HIGHEST_POWER);
}

static bool set_norm_power(mpq_ptr value, fb_objective objective, const fb_exact_groups *groups,
                           fb_rating *rating)
{
    mpq_ptr term = &rating->values[SPARE];
    mpq_set_d(term, objective.amount);
    if (!is_small_whole(term))
        return fail_with_root(objective);
    rating->power = (size_t)objective.amount;
    mpq_set_ui(value, 0, 1);
    for (size_t g = 0; g < groups->count; g++) {
        fb_set_power(term, &groups->costs[g], rating->power);
        fb_add_product(value, &groups->weights[g], term);
    }
    return true;
}

static bool set_formula(mpq_ptr value, const fb_expression *formula, const fb_exact_groups *groups)
{
    fb_fault fault = fb_set_formula_value(value, formula, groups);
    if (fault.kind != FB_NO_FAULT)
        return fb_fail_with_fault(fault);
    return mpq_sgn(value) >= 0 ||
           fb_fail_at(formula->where, "this is negative in a profile, which gives no ratio; change "
                                      "the formula or the positions");
}

/* The product of the agents' terms, which is their geometric mean to the power of their weight. */
static bool set_product(mpq_ptr value, fb_objective objective, const fb_expression *mean,
                        const fb_exact_groups *groups, fb_rating *rating)
{
    mpq_ptr term = &rating->values[SPARE];
    mpq_set_ui(value, 1, 1);
    rating->power = 0;
    for (size_t g = 0; g < groups->count; g++) {
        if (!(mean->word.set >> groups->approves[g] & 1))
            continue;
        size_t weight = mpz_get_ui(mpq_numref(&groups->weights[g]));
        rating->power += weight;
        if (!is_small_whole(&groups->weights[g]) || rating->power > FB_HIGHEST_POWER)
            return fail_with_root(objective);
        fb_exact_groups seen = *groups;
        seen.speaker = g;
        if (!set_formula(term, fb_part(mean, mean->count - 1), &seen))
            return false;
        fb_set_power(term, term, weight);
        mpq_mul(value, value, term);
    }
    return rating->power > 0 || fb_fail_with_fault((fb_fault){FB_EMPTY_SET, mean});
}

/* k for (...)^(1/k), and otherwise 1. */
static size_t outer_root(const fb_expression *formula)
{
    mpq_srcptr exponent = formula->kind == FB_POWER && fb_part(formula, 1)->kind == FB_CONSTANT
                              ? fb_part(formula, 1)->constant
                              : NULL;
    return exponent != NULL && mpz_cmp_ui(mpq_numref(exponent), 1) == 0 &&
                   mpz_cmp_ui(mpq_denref(exponent), FB_HIGHEST_POWER) <= 0
               ? mpz_get_ui(mpq_denref(exponent))
               : 1;
}

static bool set_value(mpq_ptr value, fb_objective objective, const fb_exact_groups *groups,
                      fb_rating *rating)
{
    rating->power = 1;
    if (!fb_has_formula(objective)) {
        fb_set_sum_of_worst(value, &rating->values[COUNTED], groups);
        return true;
    }
    if (objective.kind == FB_OBJECTIVE_NORM)
        return set_norm_power(value, objective, groups, rating);
    const fb_objective_formula *formula = fb_formula_of(objective);
    if (formula == NULL)
        return false;
    if (fb_is_word(formula->value, FB_WORD_GEOMEAN))
        return set_product(value, objective, formula->value, groups, rating);
    rating->power = outer_root(formula->value);
    return set_formula(value, rating->power > 1 ? fb_part(formula->value, 0) : formula->value,
                       groups);
}

/* The error's unit is the optimum per unit of the weight that counts. */
static bool is_within_error(const fb_profiles *self, const fb_goal *goal, const fb_rating *rating)
{
    const fb_bound_setting *setting = &self->setting;
    mpq_ptr reach = &rating->values[SPARE];
    mpq_mul(reach, goal->error, rating->optimum);
    if (mpq_sgn(&rating->values[COUNTED]) > 0)
        mpq_div(reach, reach, &rating->values[COUNTED]);
    for (size_t o = 0; o < self->outcome_count; o++) {
        bool is_near = mpq_equal(&rating->values[o], rating->optimum);
        for (size_t i = 0; i < setting->model.facilities; i++)
            is_near =
                is_near &&
                mpq_cmp(&setting->from_prediction[i * setting->site_count + self->outcomes[o][i]],
                        reach) <= 0;
        if (is_near)
            return true;
    }
    return false;
}

bool fb_rate_profile(fb_profiles *profiles, const fb_goal *goal, size_t profile, fb_rating *rating)
{
    fb_bound_setting *setting = &profiles->setting;
    const fb_type *types = profiles->items[profile].types;
    if (rating->values == NULL)
        rating->values = fb_fractions(&setting->pool, RATING_SIZE);
    if (rating->values == NULL)
        return false;
    fb_class approves[FB_SETTING_GROUPS];
    fb_exact_groups groups = {setting->group_count, approves, &rating->values[COSTS],
                              setting->weights_of_each, setting->weights};
    for (size_t g = 0; g < groups.count; g++)
        approves[g] = (fb_class)types[g].approves;
    fb_set_counted_weight(&rating->values[COUNTED], goal->objective, setting->model.is_weighted,
                          &groups);
    rating->is_maximised = fb_is_maximised(goal->objective, &setting->model);
    rating->optimum = &rating->values[0];
    for (size_t o = 0; o < profiles->outcome_count; o++) {
        for (size_t g = 0; g < groups.count; g++)
            mpq_set(&rating->values[COSTS + g], fb_cost_of_type(profiles, types[g], o));
        if (!set_value(&rating->values[o], goal->objective, &groups, rating))
            return false;
        if ((mpq_cmp(&rating->values[o], rating->optimum) > 0) == rating->is_maximised)
            rating->optimum = &rating->values[o];
    }
    rating->applies = goal->error_text == NULL || is_within_error(profiles, goal, rating);
    return true;
}

/* An optimal outcome has the ratio 1, even if its value is 0. */
static fb_outcome_set outcomes_below(const fb_rating *rating, size_t count, mpq_srcptr ratio)
{
    mpq_ptr factor = &rating->values[SPARE];
    mpq_ptr limit = &rating->values[SPARE + 1];
    fb_outcome_set below = 0;
    fb_set_power(factor, ratio, rating->power);
    for (size_t o = 0; mpq_cmp_ui(ratio, 1, 1) > 0 && o < count; o++) {
        mpq_srcptr value = &rating->values[o];
        mpq_mul(limit, factor, rating->is_maximised ? value : rating->optimum);
        if (mpq_equal(value, rating->optimum) ||
            mpq_cmp(rating->is_maximised ? rating->optimum : value, limit) < 0)
            below |= fb_only(o);
    }
    return below;
}

bool fb_find_allowed(fb_profiles *profiles, size_t profile, fb_rating *rating,
                     fb_outcome_set *allowed)
{
    const fb_bound_setting *setting = &profiles->setting;
    *allowed = UINT64_MAX >> (FB_SETTING_OUTCOMES - profiles->outcome_count);
    for (const fb_goal *goal = setting->goals; goal < setting->goals + setting->goal_count;
         goal++) {
        if (!fb_rate_profile(profiles, goal, profile, rating))
            return false;
        if (rating->applies || mpq_cmp_ui(goal->ratio, 1, 1) <= 0) /* no ratio is below 1 */
            *allowed &= outcomes_below(rating, profiles->outcome_count, goal->ratio);
    }
    return true;
}

bool fb_check_has_mean(const fb_bound_setting *setting, const fb_goal *goal,
                       const fb_rating *rating)
{
    return !setting->has_lotteries || rating->power == 1 ||
           fb_fail_input("the expected value of '%s' is no fraction; with lotteries, use an "
                         "objective without a root",
                         fb_name_of_objective(goal->objective).text);
}
