#include "rules/word_value.h"
#include "model/ties.h"
#include "model/weights.h"

static bool passes(const fb_instance *instance, const fb_size_test *test)
{
    if (instance->weights != NULL) {
        fb_real total = fb_real_of((double)test->constant);
        for (size_t c = 0; c < FB_CLASS_COUNT; c++) {
            total.value += (double)test->weight[c] * instance->class_weight[c];
            total.magnitude += fabs((double)test->weight[c]) * instance->class_weight[c];
        }
        return fb_relation_holds(test->relation, fb_sign_of(total));
    }
    return fb_passes_size_test(test, instance->size);
}

static fb_real quantile_value(fb_rule_state *self, const fb_expression *word)
{
    fb_instance *instance = self->instance;
    const fb_share *share = word->word.detail;
    size_t count = fb_members_of(instance, word->word.set);
    if (count == 0)
        return fb_note_fault(&self->evaluator, FB_EMPTY_SET, word);
    if (share != NULL && (instance->weights == NULL || share->top == 0))
        return fb_real_of(
            fb_position_at_rank(instance, word->word.set, fb_rank_of(*share, count) - 1));
    if (share != NULL)
        return fb_real_of(
            fb_quantile(instance, word->word.set, (double)share->top / (double)share->bottom));
    fb_real q = fb_real_value(&self->evaluator, fb_part(word, 0));
    if (isnan(q.value) || fb_sign_of(q) < 0 || fb_sign_of((fb_real){q.value - 1, q.magnitude}) > 0)
        return fb_note_fault(&self->evaluator, FB_UNDEFINED, word);
    return fb_real_of(
        fb_quantile(instance, word->word.set, q.value - fb_rounding(q.magnitude) / 2));
}

/* The operand, moved to one side by as much as rounding can have cost it. */
static double generous_point(fb_rule_state *self, const fb_expression *word, unsigned side)
{
    fb_real point = fb_real_value(&self->evaluator, fb_part(word, 0));
    return point.value + fb_rounding(point.magnitude) * (side == FB_LEFT ? -0.5 : 0.5);
}

static double site_beside(fb_rule_state *self, const fb_expression *word)
{
    const double *sites = self->instance->sites;
    size_t count = self->instance->site_count;
    if (word->word.set == FB_LEFT) {
        size_t up_to = fb_count_up_to(sites, count, generous_point(self, word, FB_RIGHT));
        return sites[up_to - (up_to > 0)];
    }
    size_t below = fb_count_below(sites, count, generous_point(self, word, FB_LEFT));
    return sites[below - (below == count)];
}

/* The site next to a facility's, which may be a far one. Of sites that coincide, a facility counts
 * as standing on the first that was free. */
static double neighbour_of(const fb_rule_state *self, fb_word word)
{
    const fb_instance *instance = self->instance;
    fb_spot spot = self->layout.at[word.index];
    const double *site = instance->sites + spot.site;
    while (site[-1] == spot.position)
        site--;
    for (size_t turn = 0; instance->placement->is_exclusive && turn < self->turn_of[word.index];
         turn++)
        site += self->taken[turn].position == spot.position;
    return word.set == FB_LEFT ? site[-1] : site[1];
}

static fb_real gap_value(const fb_rule_state *self, fb_word word)
{
    double own = self->layout.at[word.index].position;
    double next = neighbour_of(self, word);
    bool has_none = fabs(next) == FB_FAR_SITE;
    if (word.name == FB_WORD_NO_NEIGHBOUR || has_none)
        return (fb_real){word.name == FB_WORD_NO_NEIGHBOUR && has_none, 0};
    return (fb_real){fabs(next - own), fb_larger(fabs(next), fabs(own))};
}

fb_real fb_rule_word_value(fb_evaluator *evaluator, const fb_expression *word)
{
    fb_rule_state *self = (fb_rule_state *)evaluator;
    fb_instance *instance = self->instance;
    fb_set set = word->word.set;
    size_t index = word->word.index;
    switch ((fb_rule_word)word->word.name) {
    case FB_WORD_SIZE:
        return fb_real_of(fb_weight_of_set(instance, set));
    case FB_WORD_SIZE_BELOW:
        return fb_real_of(fb_weight_up_to(instance, set, generous_point(self, word, FB_RIGHT)));
    case FB_WORD_SIZE_TEST:
        return (fb_real){passes(instance, word->word.detail), 0};
    case FB_WORD_QUANTILE:
        return quantile_value(self, word);
    case FB_WORD_FACILITY:
        return fb_real_of(self->is_at_y ? self->layout.at[index].y
                                        : self->layout.at[index].position);
    case FB_WORD_DOMAIN_END:
        return fb_real_of(set == FB_LEFT ? instance->model.domain.low
                                         : instance->model.domain.high);
    case FB_WORD_PREDICTION:
        return fb_real_of(instance->prediction[index]);
    case FB_WORD_DRAWN:
        return fb_real_of(self->is_at_y ? self->drawn[index].y : self->drawn[index].position);
    case FB_WORD_DRAWN_IN:
        return (fb_real){set >> self->drawn[index].approves & 1, 0};
    case FB_WORD_OUTER_SITE:
        return fb_real_of(instance->sites[set == FB_LEFT ? 0 : instance->site_count - 1]);
    case FB_WORD_SITE_BESIDE:
        return fb_real_of(site_beside(self, word));
    default:
        return gap_value(self, word->word);
    }
}
