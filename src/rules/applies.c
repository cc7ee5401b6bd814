/* What a rule needs of a model. */
#include "rules/rule.h"

#define DOMAIN_ADVICE "give one, as in 'domain: [0, 1]' or --domain 0,1"

/* Where positions have no order and no sums, a point is one that is given whole. */
static bool check_point(const fb_expression *point, const fb_space_def *space)
{
    unsigned whole = 1U << FB_WORD_DRAWN | 1U << FB_WORD_PREDICTION | 1U << FB_WORD_FACILITY;
    return space->is_ordered || (point->kind == FB_WORD && point->words & whole) ||
           fb_fail_at(point->where,
                      "%s, only drawn agents, the prediction and placed facilities are points; "
                      "draw an agent, as random-dictator does",
                      space->phrase);
}

/* A condition, a chance or a weight is one number, and cannot go coordinate by coordinate. */
static bool check_number(const fb_expression *number, const fb_space_def *space)
{
    if (fb_is_distance(number))
        return check_point(fb_part(fb_part(number, 0), 0), space) &&
               check_point(fb_part(fb_part(number, 0), 1), space);
    if (number->kind == FB_WORD && number->words & ~(unsigned)FB_WORDS_OF_SIZES)
        return fb_fail_at(number->where,
                          "%s, conditions, chances and weights can speak of sizes, and of "
                          "distances such as abs(a - b), but not of a position itself",
                          space->phrase);
    bool ok = true;
    for (size_t i = 0; ok && i < number->count; i++)
        ok = check_number(fb_part(number, i), space);
    return ok;
}

static bool check_choice(const fb_compiled_rule *rule, const fb_rule_choice *choice,
                         const fb_space_def *space)
{
    bool ok = check_number(choice->chance, space);
    for (size_t i = 0; ok && i < choice->draw_count; i++)
        ok = check_number(choice->draws[i].weight, space);
    for (size_t turn = 0; ok && turn < rule->facilities; turn++)
        ok = check_point(choice->steps[turn].point, space);
    return ok;
}

static bool check_off_line(const fb_compiled_rule *rule, const fb_space_def *space)
{
    const fb_expression *word = fb_find_word(rule, ~0U << FB_WORD_OUTER_SITE);
    bool ok =
        word == NULL ||
        fb_fail_at(word->where, "%s, sites have no left and right; use the line", space->phrase);
    for (size_t i = 0; ok && i < 2 * rule->case_count; i++) {
        const fb_rule_case *one = &rule->cases[i % 2][i / 2];
        ok = check_number(one->condition, space);
        for (size_t k = 0; ok && k < one->choice_count; k++)
            ok = check_choice(rule, &one->choices[k], space);
    }
    return ok;
}

bool fb_check_rule_applies(const fb_compiled_rule *rule, const fb_model_spec *model)
{
    const fb_expression *word = NULL;
    if (!fb_is_on_line(model) && !check_off_line(rule, fb_space_of(model)))
        return false;
    if (!fb_has_sites(*model) && (word = fb_find_word(rule, ~0U << FB_WORD_OUTER_SITE)) != NULL)
        return fb_fail_at(
            word->where,
            "this speaks of sites, and there are none under 'placement: %s'; use another placement",
            fb_placement_of(*model)->name);
    if (!model->has_domain && (word = fb_find_word(rule, 1U << FB_WORD_DOMAIN_END)) != NULL)
        return fb_fail_at(word->where, "this needs a domain; " DOMAIN_ADVICE);
    if (!model->has_domain && !fb_has_sites(*model) && rule->far_point != NULL &&
        fb_space_of(model)->is_flat)
        return fb_fail_at(rule->far_point->where,
                          "without sites, 'far from' needs a domain; " DOMAIN_ADVICE);
    if (!model->has_prediction && (word = fb_find_word(rule, 1U << FB_WORD_PREDICTION)) != NULL)
        return fb_fail_at(word->where, "this " FB_NEEDS_PREDICTION);
    return true;
}
