#include "vector/follow_batch.h"

#include "support/fractions.h"

/* Lanes reckon in doubles, which hold such a number times any count of agents exactly. */
static bool is_short(int64_t number)
{
    return number > -INT32_MAX && number < INT32_MAX;
}

/* The rule is by quantiles. */
static bool suits_lanes(const fb_rule_case *one)
{
    bool suits = one->choice_count <= FB_MOST_BATCH_DRAWS;
    for (size_t i = 0; i < fb_conjunct_count(one->condition); i++) {
        const fb_size_test *test = fb_conjunct(one->condition, i)->word.detail;
        for (size_t c = 0; c < FB_CLASS_COUNT; c++)
            suits = suits && is_short(test->weight[c]) && is_short(test->constant);
    }
    for (size_t i = 0; i < 2 * one->choice_count; i++) {
        const fb_expression *point = one->choices[i / 2].steps[i % 2].point;
        suits = suits && fb_is_plain_quantile(point) &&
                is_short(((const fb_share *)point->word.detail)->bottom);
    }
    return suits;
}

static void study(const fb_compiled_rule *rule, fb_batch_answers *answers)
{
    *answers = (fb_batch_answers){.rule = rule};
    bool suits = rule->is_by_quantiles;
    for (size_t i = 0; i < 2 * rule->case_count; i++) {
        const fb_rule_case *one = &rule->cases[i % 2][i / 2];
        suits = suits && suits_lanes(one);
        answers->has_lotteries |= one->is_lottery;
    }
    answers->most_draws = suits ? rule->most_choices : 0;
}

static bool follow(const fb_compiled_rule *rule, fb_batch *batch, fb_batch_answers *answers)
{
    static fb_lane_follower *const by_path[] = {FB_BY_PATH(fb_follow_in_lanes)};
    if (answers->rule != rule)
        study(rule, answers);
    if (answers->stamp != batch->stamp) {
        answers->stamp = batch->stamp;
        answers->is_known = answers->most_draws > 0;
        for (size_t draw = 0; answers->is_known && draw < answers->most_draws; draw++)
            answers->is_known = by_path[batch->path](rule, draw, batch, &answers->layouts[draw]);
    }
    return answers->is_known;
}

const fb_batch_layout *fb_certain_layouts(const fb_compiled_rule *rule, fb_batch *batch,
                                          fb_batch_answers *answers)
{
    return follow(rule, batch, answers) && !answers->has_lotteries ? answers->layouts : NULL;
}

bool fb_follow_rule_in_batch(const fb_compiled_rule *rule, fb_batch *batch, fb_instance *instance,
                             fb_batch_answers *answers, fb_outcome *outcome)
{
    if (!follow(rule, batch, answers))
        return false;
    const fb_rule_case *chosen = answers->has_lotteries ? fb_case_for(rule, instance) : NULL;
    if (chosen == NULL || !chosen->is_lottery) {
        fb_choose(outcome, fb_pair_in_lane(answers->layouts, batch->current.index));
        return true;
    }
    for (size_t draw = 0; draw < chosen->choice_count; draw++)
        if (!fb_is_zero(chosen->choices[draw].chance))
            fb_add_chance(outcome, fb_pair_in_lane(&answers->layouts[draw], batch->current.index),
                          chosen->choices[draw].chance->near);
    return true;
}
