#include "rules/reach.h"

typedef enum { NO, YES, MAYBE } truth;
static const truth opposite[] = {[NO] = YES, [YES] = NO, [MAYBE] = MAYBE};

typedef struct {
    uint32_t decided, passed;
    fb_reach reach;
    unsigned sure_sets;
} scanner;

static truth scan(scanner *self, const fb_expression *expression, bool is_sure);

static truth scan_joined(scanner *self, const fb_expression *test, bool is_sure)
{
    truth settling = test->kind == FB_ANY ? YES : NO;
    bool is_known = true;
    for (size_t i = 0; i < test->count; i++) {
        truth next = scan(self, fb_part(test, i), is_sure && is_known);
        if (next == settling)
            return settling;
        is_known &= next != MAYBE;
    }
    return !is_known ? MAYBE : settling == YES ? NO : YES;
}

/* `is_sure`: it is evaluated on every instance of the region. A number gives MAYBE. */
static truth scan(scanner *self, const fb_expression *expression, bool is_sure)
{
    if (expression->kind == FB_CONSTANT)
        return fb_is_zero(expression) ? NO : YES;
    if (self->reach.open != NULL)
        return MAYBE;
    if (fb_is_word(expression, FB_WORD_SIZE_TEST)) {
        if (self->decided >> expression->word.index & 1)
            return self->passed >> expression->word.index & 1 ? YES : NO;
        self->reach.open = expression;
    }
    if (fb_is_word(expression, FB_WORD_QUANTILE)) {
        self->reach.sets |= 1U << expression->word.set;
        self->sure_sets |= (unsigned)is_sure << expression->word.set;
    }
    if (expression->kind == FB_ALL || expression->kind == FB_ANY)
        return scan_joined(self, expression, is_sure);
    truth first = expression->count == 0 ? MAYBE : scan(self, fb_part(expression, 0), is_sure);
    bool chooses = expression->kind == FB_CHOICE;
    for (size_t i = 1; i < expression->count; i++)
        if (!chooses || first != (i == 1 ? NO : YES))
            scan(self, fb_part(expression, i), is_sure && (!chooses || first != MAYBE));
    return expression->kind == FB_NEGATION ? opposite[first] : MAYBE;
}

static void scan_choice(scanner *self, const fb_rule_choice *choice, size_t facilities,
                        bool is_sure)
{
    truth happens = scan(self, choice->chance, false);
    for (size_t i = 0; happens != NO && i < choice->draw_count; i++) {
        self->reach.sets |= 1U << choice->draws[i].agent->word.set;
        scan(self, choice->draws[i].weight, false);
    }
    for (size_t turn = 0; happens != NO && turn < facilities; turn++)
        scan(self, choice->steps[turn].point, is_sure && happens == YES && turn == 0);
}

fb_reach fb_reach_of(const fb_compiled_rule *rule, fb_facility major, uint32_t decided,
                     uint32_t passed, bool enters_cases)
{
    scanner self = {decided, passed};
    for (size_t i = 0; i < rule->case_count && self.reach.open == NULL; i++) {
        const fb_rule_case *one = &rule->cases[major][i];
        truth holds = scan(&self, one->condition, false);
        for (size_t k = 0; k < fb_conjunct_count(one->condition); k++)
            self.reach.is_conjunct |= fb_conjunct(one->condition, k) == self.reach.open;
        if (holds == NO)
            continue;
        bool is_first = self.reach.case_number == 0;
        self.reach.case_number = is_first ? i + 1 : self.reach.case_number;
        for (size_t k = 0; enters_cases && k < one->choice_count; k++)
            scan_choice(&self, &one->choices[k], rule->facilities, is_first && holds == YES);
        if (holds == YES || !enters_cases)
            break;
    }
    self.reach.first_sets = self.sure_sets;
    return self.reach;
}
