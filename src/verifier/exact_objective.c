#include "verifier/exact_objective.h"

#include "expression/evaluate_exactly.h"
#include "support/exact_number.h"
#include "support/simple_fraction.h"

typedef struct {
    fb_exact_evaluator evaluator;
    const fb_exact_groups *groups;
    size_t group; /* that `cost` and `weight` speak of */
} valuer;

static bool is_member(const fb_exact_groups *groups, size_t group, fb_set set)
{
    return set >> groups->approves[group] & 1;
}

/* NULL `values` are all 1. */
static void set_total(mpq_ptr total, const fb_exact_groups *groups, mpq_srcptr values, fb_set set)
{
    mpq_set_ui(total, 0, 1);
    for (size_t i = 0; i < groups->count; i++)
        if (is_member(groups, i, set) && values != NULL)
            fb_add_product(total, &groups->weights[i], &values[i]);
        else if (is_member(groups, i, set))
            mpq_add(total, total, &groups->weights[i]);
}

/* The sum of the largest values, up to this much weight. */
static void set_top(mpq_ptr total, const fb_exact_groups *groups, mpq_srcptr values, fb_set set,
                    mpq_srcptr wanted)
{
    mpq_t left;
    mpq_init(left);
    mpq_set_ui(total, 0, 1);
    for (size_t i = 0; i < groups->count; i++) {
        mpq_srcptr weight = &groups->weights[i];
        mpq_set(left, wanted);
        for (size_t k = 0; mpq_sgn(left) > 0 && k < groups->count; k++) {
            int order = mpq_cmp(&values[k], &values[i]);
            if (is_member(groups, k, set) && (order > 0 || (order == 0 && k < i)))
                mpq_sub(left, left, &groups->weights[k]);
        }
        if (is_member(groups, i, set) && mpq_sgn(left) > 0)
            fb_add_product(total, mpq_cmp(left, weight) < 0 ? left : weight, &values[i]);
    }
    mpq_clear(left);
}

static void set_gini(mpq_ptr gini, const fb_exact_groups *groups, mpq_srcptr values, fb_set set,
                     mpq_ptr spare)
{
    mpq_set_ui(gini, 0, 1);
    for (size_t i = 0; i < groups->count; i++)
        for (size_t k = 0; is_member(groups, i, set) && k < i; k++) {
            mpq_sub(spare, &values[i], &values[k]);
            mpq_abs(spare, spare);
            mpq_mul(spare, spare, &groups->weights[i]);
            if (is_member(groups, k, set))
                fb_add_product(gini, spare, &groups->weights[k]);
        }
    set_total(spare, groups, values, set);
    if (mpq_sgn(spare) != 0)
        mpq_div(gini, gini, spare);
    set_total(spare, groups, NULL, set);
    mpq_div(gini, gini, spare);
}

static void set_extreme(mpq_ptr extreme, const fb_exact_groups *groups, mpq_srcptr values,
                        fb_set set, bool is_largest)
{
    bool is_first = true;
    for (size_t i = 0; i < groups->count; i++)
        if (is_member(groups, i, set) &&
            (is_first || (mpq_cmp(&values[i], extreme) > 0) == is_largest)) {
            mpq_set(extreme, &values[i]);
            is_first = false;
        }
}

/* A percentage is rounded up where all weights are whole. */
void fb_set_counted_weight(mpq_ptr counted, fb_objective objective, bool is_weighted,
                           const fb_exact_groups *groups)
{
    mpq_t total;
    mpq_init(total);
    set_total(total, groups, NULL, FB_EVERYONE);
    bool are_whole = true;
    for (size_t i = 0; i < groups->count; i++)
        are_whole = are_whole && fb_is_whole(&groups->weights_of_each[i]);
    if (objective.kind == FB_OBJECTIVE_TOP_PERCENT) {
        fb_set_printed_fraction(counted, objective.amount);
        mpz_mul_ui(mpq_denref(counted), mpq_denref(counted), 100);
        mpq_canonicalize(counted);
        mpq_mul(counted, counted, total);
        if (are_whole) {
            mpz_cdiv_q(mpq_numref(counted), mpq_numref(counted), mpq_denref(counted));
            mpz_set_ui(mpq_denref(counted), 1);
        }
    } else if (objective.kind == FB_OBJECTIVE_TOP_COUNT) {
        fb_set_decimal(counted, objective.amount);
    } else if (objective.kind == FB_OBJECTIVE_MAX) {
        mpq_set_ui(counted, 0, 1);
    } else if (is_weighted) {
        mpq_set(counted, total);
    } else {
        mpq_set_ui(counted, fb_worst_off_count(objective, mpz_get_ui(mpq_numref(total))), 1);
    }
    if (mpq_cmp(counted, total) > 0)
        mpq_set(counted, total);
    mpq_clear(total);
}

void fb_set_sum_of_worst(mpq_ptr value, mpq_srcptr counted, const fb_exact_groups *groups)
{
    set_total(value, groups, NULL, FB_EVERYONE);
    if (mpq_equal(value, counted))
        set_total(value, groups, groups->costs, FB_EVERYONE);
    else if (mpq_sgn(counted) == 0)
        set_extreme(value, groups, groups->costs, FB_EVERYONE, true);
    else
        set_top(value, groups, groups->costs, FB_EVERYONE, counted);
}

/* `values` has one more, for scratch. */
static bool set_aggregate(valuer *self, const fb_expression *word, mpq_ptr values, mpq_ptr value)
{
    const fb_exact_groups *groups = self->groups;
    unsigned name = word->word.name;
    fb_set set = word->word.set;
    mpq_ptr spare = &values[groups->count];
    if (name == FB_WORD_TOP) {
        bool ok = fb_evaluate_exactly(&self->evaluator, fb_part(word, 0), spare);
        set_top(value, groups, values, set, spare);
        return ok &&
               (mpq_sgn(spare) >= 0 || fb_note_exact_fault(&self->evaluator, FB_UNDEFINED, word));
    }
    set_total(value, groups, values, set);
    set_total(spare, groups, NULL, set);
    if (name == FB_WORD_SUM)
        return true;
    if (name == FB_WORD_GEOMEAN || mpq_sgn(spare) == 0)
        return fb_note_exact_fault(&self->evaluator,
                                   mpq_sgn(spare) == 0 ? FB_EMPTY_SET : FB_NO_FRACTION, word);
    if (name == FB_WORD_MEAN) {
        mpq_div(value, value, spare);
        return true;
    }
    set_extreme(value, groups, values, set, name == FB_WORD_LARGEST);
    if (name == FB_WORD_GINI && mpq_sgn(value) < 0)
        return fb_note_exact_fault(&self->evaluator, FB_UNDEFINED, word);
    if (name == FB_WORD_GINI)
        set_gini(value, groups, values, set, spare);
    return true;
}

static bool word_value(fb_exact_evaluator *evaluator, const fb_expression *word, mpq_ptr value)
{
    valuer *self = (valuer *)evaluator;
    const fb_exact_groups *groups = self->groups;
    if (word->word.name == FB_WORD_COST)
        mpq_set(value, &groups->costs[self->group]);
    else if (word->word.name == FB_WORD_WEIGHT)
        mpq_set(value, &groups->weights_of_each[self->group]);
    else if (word->word.name == FB_WORD_SET_SIZE)
        set_total(value, groups, NULL, word->word.set);
    if (word->word.name < FB_WORD_SUM)
        return true;
    mpq_t *values = fb_new_fractions(groups->count + 1);
    size_t outer = self->group;
    bool ok = true;
    for (self->group = 0; ok && self->group < groups->count; self->group++)
        ok = !is_member(groups, self->group, word->word.set) ||
             fb_evaluate_exactly(evaluator, fb_part(word, word->count - 1), values[self->group]);
    self->group = outer;
    ok = ok && set_aggregate(self, word, values[0], value);
    fb_free_fractions(values, groups->count + 1);
    return ok;
}

fb_fault fb_set_formula_value(mpq_ptr value, const fb_expression *formula,
                              const fb_exact_groups *groups)
{
    valuer self = {{word_value}, groups, groups->speaker};
    return fb_evaluate_exactly(&self.evaluator, formula, value) ? (fb_fault){FB_NO_FAULT}
                                                                : self.evaluator.fault;
}
