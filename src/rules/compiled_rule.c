#include "rules/compiled_rule.h"

static bool visit_choice(const fb_rule_choice *choice, size_t facilities, fb_part_visitor visit,
                         void *context)
{
    bool ok = fb_visit_parts(choice->chance, visit, context);
    for (size_t i = 0; ok && i < choice->draw_count; i++)
        ok = visit(context, choice->draws[i].agent) &&
             fb_visit_parts(choice->draws[i].weight, visit, context);
    for (size_t turn = 0; ok && turn < facilities; turn++)
        ok = fb_visit_parts(choice->steps[turn].point, visit, context);
    return ok;
}

bool fb_visit_rule(const fb_compiled_rule *rule, fb_part_visitor visit, void *context)
{
    for (size_t i = 0; i < 2 * rule->case_count; i++) {
        const fb_rule_case *one = &rule->cases[i / rule->case_count][i % rule->case_count];
        if (!fb_visit_parts(one->condition, visit, context))
            return false;
        for (size_t k = 0; k < one->choice_count; k++)
            if (!visit_choice(&one->choices[k], rule->facilities, visit, context))
                return false;
    }
    return true;
}

typedef struct {
    unsigned names;
    const fb_expression *found;
} word_search;

static bool goes_on(void *context, const fb_expression *part)
{
    word_search *self = context;
    if (part->kind == FB_WORD && self->names >> part->word.name & 1)
        self->found = part;
    return self->found == NULL;
}

const fb_expression *fb_find_word(const fb_compiled_rule *rule, unsigned names)
{
    word_search self = {names, NULL};
    return (rule->words & names) == 0 || fb_visit_rule(rule, goes_on, &self) ? NULL : self.found;
}
