#include "search/exact_value.h"
#include "expression/evaluate_exactly.h"
#include "support/exact_number.h"

typedef struct {
    fb_exact_evaluator evaluator;
    const fb_checker *checker;
    size_t group; /* that `cost` and `weight` speak of */
} valuer;

static bool is_member(const fb_checker *checker, size_t group, fb_set set)
{
    return set >> checker->profile->groups[group].truth.approves & 1;
}

/* NULL `values` are all 1. */
static void set_total(mpq_ptr total, const fb_checker *checker, mpq_t *values, fb_set set)
{
    mpq_set_ui(total, 0, 1);
    for (size_t i = 0; i < checker->profile->group_count; i++)
        if (is_member(checker, i, set) && values != NULL)
            fb_add_product(total, checker->weights[i], values[i]);
        else if (is_member(checker, i, set))
            mpq_add(total, total, checker->weights[i]);
}

static void set_gini(mpq_ptr gini, const fb_checker *checker, mpq_t *values, fb_set set,
                     mpq_ptr spare)
{
    mpq_set_ui(gini, 0, 1);
    for (size_t i = 0; i < checker->profile->group_count; i++)
        for (size_t k = 0; is_member(checker, i, set) && k < i; k++) {
            mpq_sub(spare, values[i], values[k]);
            mpq_abs(spare, spare);
            mpq_mul(spare, spare, checker->weights[i]);
            if (is_member(checker, k, set))
                fb_add_product(gini, spare, checker->weights[k]);
        }
    set_total(spare, checker, values, set);
    if (mpq_sgn(spare) != 0)
        mpq_div(gini, gini, spare);
    set_total(spare, checker, NULL, set);
    mpq_div(gini, gini, spare);
}

static void set_extreme(mpq_ptr extreme, const fb_checker *checker, mpq_t *values, fb_set set,
                        int sign)
{
    bool is_first = true;
    for (size_t i = 0; i < checker->profile->group_count; i++)
        if (is_member(checker, i, set) && (is_first || sign * mpq_cmp(values[i], extreme) > 0)) {
            mpq_set(extreme, values[i]);
            is_first = false;
        }
}

/* `values` has one more, for scratch. A geometric mean is seldom a fraction, and counts as none. */
static bool set_aggregate(valuer *self, const fb_expression *word, mpq_t *values, mpq_ptr value)
{
    const fb_checker *checker = self->checker;
    unsigned name = word->word.name;
    fb_set set = word->word.set;
    mpq_ptr spare = values[checker->profile->group_count];
    if (name == FB_WORD_TOP) {
        bool ok = fb_evaluate_exactly(&self->evaluator, fb_part(word, 0), spare);
        fb_set_exact_top(value, checker, values, set, spare);
        return ok;
    }
    set_total(value, checker, values, set);
    set_total(spare, checker, NULL, set);
    if (name == FB_WORD_SUM || name == FB_WORD_GEOMEAN || mpq_sgn(spare) == 0)
        return name == FB_WORD_SUM;
    if (name == FB_WORD_MEAN)
        mpq_div(value, value, spare);
    else if (name == FB_WORD_GINI)
        set_gini(value, checker, values, set, spare);
    else
        set_extreme(value, checker, values, set, name == FB_WORD_LARGEST ? 1 : -1);
    return true;
}

static bool word_value(fb_exact_evaluator *evaluator, const fb_expression *word, mpq_ptr value)
{
    valuer *self = (valuer *)evaluator;
    const fb_checker *checker = self->checker;
    const fb_profile *profile = checker->profile;
    if (word->word.name == FB_WORD_COST)
        mpq_set(value, checker->costs[self->group]);
    else if (word->word.name == FB_WORD_WEIGHT)
        fb_set_decimal(value, fb_weight_of_each(&profile->model, &profile->groups[self->group]));
    else if (word->word.name == FB_WORD_SET_SIZE)
        set_total(value, checker, NULL, word->word.set);
    if (word->word.name < FB_WORD_SUM)
        return true;
    mpq_t *values = fb_new_fractions(profile->group_count + 1);
    valuer inner = *self;
    bool ok = true;
    for (inner.group = 0; ok && inner.group < profile->group_count; inner.group++)
        ok = !is_member(checker, inner.group, word->word.set) ||
             fb_evaluate_exactly(&inner.evaluator, fb_part(word, word->count - 1),
                                 values[inner.group]);
    ok = ok && set_aggregate(self, word, values, value);
    fb_free_fractions(values, profile->group_count + 1);
    return ok;
}

void fb_set_exact_value(mpq_t value, fb_checker *self)
{
    mpq_set_ui(value, 0, 1);
    for (size_t i = 0; i < self->profile->group_count; i++) {
        mpq_srcptr cost = fb_exact_cost(self, i);
        if (self->counts_all)
            fb_add_product(value, self->weights[i], cost);
        else if (mpq_cmp(cost, value) > 0)
            mpq_set(value, cost);
    }
    if (self->formula != NULL)
        self->is_inexact |= !fb_evaluate_exactly(&(valuer){{word_value}, self}.evaluator,
                                                 self->formula->value, value);
    else if (!self->counts_all && !self->counts_one)
        fb_set_exact_top(value, self, self->costs, FB_EVERYONE, self->counted);
}
