/* What a rule needs of a model. */
#include "rules/rule.h"

#define DOMAIN_ADVICE "give one, as in 'domain: [0, 1]' or --domain 0,1"

/* Off the line, positions have no order and no sums. */
static bool check_has_only_agents(const fb_compiled_rule *rule, const fb_space_def *space)
{
    unsigned of_sizes = 1U << FB_WORD_SIZE | 1U << FB_WORD_SIZE_TEST | 1U << FB_WORD_DRAWN_IN;
    const fb_expression *wrong = rule->far_point;
    for (size_t i = 0; i < 2 * rule->case_count; i++) {
        const fb_rule_case *one = &rule->cases[i % 2][i / 2];
        wrong = one->condition->words & ~of_sizes ? one->condition : wrong;
        for (const fb_rule_choice *choice = one->choices;
             choice != one->choices + one->choice_count; choice++) {
            wrong = choice->chance->words & ~of_sizes ? choice->chance : wrong;
            for (size_t k = 0; k < choice->draw_count; k++)
                wrong =
                    choice->draws[k].weight->words & ~of_sizes ? choice->draws[k].weight : wrong;
            for (size_t turn = 0; turn < rule->facilities; turn++)
                wrong = fb_is_word(choice->steps[turn].point, FB_WORD_DRAWN)
                            ? wrong
                            : choice->steps[turn].point;
        }
    }
    return wrong == NULL ||
           fb_fail_at(wrong->where,
                      "%s, only drawn agents are points; draw one, as random-dictator does",
                      space->phrase);
}

bool fb_check_rule_applies(const fb_compiled_rule *rule, const fb_model_spec *model)
{
    const fb_expression *word = NULL;
    if (!fb_has_sites(*model) && (word = fb_find_word(rule, ~0U << FB_WORD_OUTER_SITE)) != NULL)
        return fb_fail_at(
            word->where,
            "this speaks of sites, and there are none under 'placement: %s'; use another placement",
            fb_placement_of(*model)->name);
    if (!model->has_domain && (word = fb_find_word(rule, 1U << FB_WORD_DOMAIN_END)) != NULL)
        return fb_fail_at(word->where, "this needs a domain; " DOMAIN_ADVICE);
    if (!model->has_domain && !fb_has_sites(*model) && rule->far_point != NULL)
        return fb_fail_at(rule->far_point->where,
                          "without sites, 'far from' needs a domain; " DOMAIN_ADVICE);
    if (!model->has_prediction && (word = fb_find_word(rule, 1U << FB_WORD_PREDICTION)) != NULL)
        return fb_fail_at(word->where, "this " FB_NEEDS_PREDICTION);
    return model->space == FB_SPACE_LINE || check_has_only_agents(rule, fb_space_of(model));
}
