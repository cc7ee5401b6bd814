#include "rules/exact_words.h"
#include "support/exact_number.h"

void fb_set_exact_size(mpq_ptr size, const fb_exact_state *self, fb_set set, mpq_srcptr point)
{
    mpq_set_ui(size, 0, 1);
    for (size_t i = 0; i < self->profile->group_count; i++)
        if (fb_is_in_set(self, i, set) &&
            (point == NULL || mpq_cmp(&self->positions[i], point) <= 0))
            mpq_add(size, size, &self->weights[i]);
}

static bool passes(const fb_exact_state *self, const fb_size_test *test, mpq_ptr total,
                   mpq_ptr factor)
{
    fb_set_fraction(total, test->constant, 1);
    for (size_t i = 0; i < self->profile->group_count; i++) {
        fb_set_fraction(
            factor, test->weight[fb_seen_as(&self->profile->groups[i], self->view).approves], 1);
        fb_add_product(total, factor, &self->weights[i]);
    }
    return fb_relation_holds(test->relation, mpq_sgn(total));
}

static bool find_quantile(fb_exact_state *self, const fb_expression *word, mpq_ptr value,
                          mpq_ptr wanted)
{
    const fb_share *share = word->word.detail;
    fb_set set = word->word.set;
    fb_set_exact_size(value, self, set, NULL);
    if (mpq_sgn(value) == 0)
        return fb_note_exact_fault(&self->evaluator, FB_EMPTY_SET, word);
    if (share != NULL)
        fb_set_fraction(wanted, share->top, share->bottom);
    else if (!fb_evaluate_exactly(&self->evaluator, fb_part(word, 0), wanted))
        return false;
    if (mpq_sgn(wanted) < 0 || mpq_cmp_ui(wanted, 1, 1) > 0)
        return fb_note_exact_fault(&self->evaluator, FB_UNDEFINED, word);
    mpq_mul(wanted, wanted, value);
    mpq_srcptr first = NULL;
    for (size_t i = 0; i < self->profile->group_count; i++) {
        mpq_srcptr position = &self->positions[i];
        if (!fb_is_in_set(self, i, set) || (first != NULL && mpq_cmp(position, first) >= 0))
            continue;
        fb_set_exact_size(value, self, set, position);
        first = mpq_cmp(value, wanted) >= 0 ? position : first;
    }
    mpq_set(value, first != NULL ? first : wanted);
    return true;
}

static void set_site_beside(mpq_ptr value, const fb_exact_state *self, unsigned side,
                            mpq_srcptr point)
{
    size_t last = self->profile->site_count - 1;
    size_t site = side == FB_LEFT ? last : 0;
    while (side == FB_LEFT ? site > 0 && mpq_cmp(&self->sites[site], point) > 0
                           : site < last && mpq_cmp(&self->sites[site], point) < 0)
        site = side == FB_LEFT ? site - 1 : site + 1;
    mpq_set(value, &self->sites[site]);
}

static void set_gap(mpq_ptr value, const fb_exact_state *self, fb_word word)
{
    size_t site = self->site_of[word.index];
    bool has_none = site == (word.set == FB_LEFT ? 0 : self->profile->site_count - 1);
    site -= word.set == FB_LEFT;
    if (word.name == FB_WORD_NO_NEIGHBOUR || has_none)
        mpq_set_ui(value, word.name == FB_WORD_NO_NEIGHBOUR && has_none, 1);
    else
        mpq_sub(value, &self->sites[site + 1], &self->sites[site]);
}

static bool find_value(fb_exact_state *self, const fb_expression *word, mpq_ptr value,
                       mpq_ptr spare)
{
    const fb_profile *profile = self->profile;
    fb_set set = word->word.set;
    size_t index = word->word.index;
    if (word->word.name == FB_WORD_QUANTILE)
        return find_quantile(self, word, value, spare);
    if (word->count > 0 && !fb_evaluate_exactly(&self->evaluator, fb_part(word, 0), spare))
        return false;
    switch ((fb_rule_word)word->word.name) {
    case FB_WORD_SIZE:
    case FB_WORD_SIZE_BELOW:
        fb_set_exact_size(value, self, set, word->count > 0 ? spare : NULL);
        break;
    case FB_WORD_SIZE_TEST:
        mpq_set_ui(value, passes(self, word->word.detail, value, spare), 1);
        break;
    case FB_WORD_FACILITY:
        mpq_set(value, &self->layout[index]);
        break;
    case FB_WORD_DOMAIN_END:
        fb_set_decimal(value,
                       set == FB_LEFT ? profile->model.domain.low : profile->model.domain.high);
        break;
    case FB_WORD_PREDICTION:
        fb_set_decimal(value, profile->prediction[index]);
        break;
    case FB_WORD_DRAWN:
        mpq_set(value, &self->positions[self->drawn[index]]);
        break;
    case FB_WORD_DRAWN_IN:
        mpq_set_ui(value, fb_is_in_set(self, self->drawn[index], set), 1);
        break;
    case FB_WORD_OUTER_SITE:
        mpq_set(value, &self->sites[set == FB_LEFT ? 0 : profile->site_count - 1]);
        break;
    case FB_WORD_SITE_BESIDE:
        set_site_beside(value, self, set, spare);
        break;
    default:
        set_gap(value, self, word->word);
    }
    return true;
}

bool fb_exact_word_value(fb_exact_evaluator *evaluator, const fb_expression *word, mpq_ptr value)
{
    mpq_t spare;
    mpq_init(spare);
    bool ok = find_value((fb_exact_state *)evaluator, word, value, spare);
    mpq_clear(spare);
    return ok;
}
