/* A rule file's `cases`, for given parameters and a given number of facilities. */
#include "rules/phrase.h"
#include "rules/rule.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_CASES = 32, MOST_DRAWS = 64 };

typedef struct {
    fb_arena *arena;
    fb_vocabulary words;
    fb_rule_test tests[FB_MOST_RULE_TESTS];
    size_t test_count;
    bool only_counts;      /* facilities, as below, instead of placing them */
    size_t most_named;     /* the highest facility, from 1, in any list of steps */
    bool has_fixed_number; /* some list has no `all` */
} binder;

static long open_brackets(const char *text)
{
    long depth = 0;
    for (; *text != '\0'; text++)
        depth += (*text == '(') - (*text == ')');
    return depth;
}

/* In a list in square brackets, YAML cuts quantile(both, q) at its comma. */
static const fb_node *next_step(fb_arena *arena, const fb_node *list, size_t *index)
{
    const fb_node *first = fb_item(list, (*index)++);
    if (open_brackets(first->text) <= 0)
        return first;
    fb_node *joined = fb_arena_copy(arena, first, 1, sizeof *first);
    for (int parts = 0;
         joined != NULL && parts < FB_MOST_RULE_TERMS && *index < fb_item_count(list) &&
         open_brackets(joined->text) > 0 && strstr(fb_item(list, *index)->text, " near ") == NULL;
         parts++)
        if ((joined->text = fb_arena_format(arena, "%s, %s", joined->text,
                                            fb_item(list, (*index)++)->text)) == NULL)
            return NULL;
    return joined;
}

static bool take_step(const binder *self, const fb_node *node, fb_rule_step step,
                      fb_rule_step *steps, unsigned *placed)
{
    size_t count = self->words.facilities;
    bool is_all = step.facility == FB_EVERY_FACILITY;
    unsigned wanted = is_all ? ((1U << count) - 1) & ~*placed : 1U << step.facility;
    if (wanted == 0 || (wanted & *placed) != 0)
        return fb_fail_at(node->where, "%s placed already; place each facility once",
                          is_all ? "all are" : "this facility is");
    if (wanted >> count != 0)
        return fb_fail_at(node->where, "this case is for %zu facilit%s; remove the step", count,
                          count == 1 ? "y" : "ies");
    for (step.facility = 0; step.facility < count; step.facility++)
        if (wanted >> step.facility & 1) {
            steps[__builtin_popcount(*placed)] = step;
            *placed |= 1U << step.facility;
        }
    return true;
}

static bool read_steps(binder *self, const fb_node *list, fb_rule_draw *draw)
{
    size_t count = self->words.facilities;
    fb_rule_step *steps = fb_arena_allocate(self->arena, count, sizeof *steps);
    unsigned placed = 0;
    bool has_all = false;
    if (steps == NULL || !fb_check_not_empty(list, "step, as in [f1 near median(everyone)]"))
        return false;
    for (size_t index = 0; index < fb_item_count(list);) {
        const fb_node *node = next_step(self->arena, list, &index);
        fb_rule_step step;
        if (node == NULL || !fb_read_step(&self->words, node, &step) ||
            (!self->only_counts && !take_step(self, node, step, steps, &placed)))
            return false;
        has_all |= step.facility == FB_EVERY_FACILITY;
        if (step.facility != FB_EVERY_FACILITY && step.facility >= self->most_named)
            self->most_named = step.facility + 1;
    }
    self->has_fixed_number |= !has_all;
    draw->steps = steps;
    return self->only_counts || placed + 1 == 1U << count ||
           fb_fail_at(list->where, "F%d is not placed here; add a step for it",
                      1 + __builtin_ctz(~placed));
}

static bool read_lottery(binder *self, const fb_node *list, fb_rule_draw *draws)
{
    static const char *const keys[] = {"chance", "place"};
    fb_rational total = {0, 1};
    if (!fb_check_not_empty(list, "draw, as in {chance: 1, place: [...]}"))
        return false;
    for (size_t i = 0; i < fb_item_count(list); i++) {
        const fb_node *node = fb_item(list, i);
        if (!fb_check_keys(node, "{chance: 1/4, place: [...]}", keys, FB_COUNT_OF(keys)))
            return false;
        const fb_node *chance = fb_required_field(node, "chance", "1/4");
        const fb_node *place =
            chance == NULL ? NULL : fb_required_field(node, "place", "[all near median(everyone)]");
        if (place == NULL || !fb_read_rule_number(&self->words, chance, &draws[i].chance) ||
            !read_steps(self, place, &draws[i]))
            return false;
        if (draws[i].chance.top < 0)
            return fb_fail_at(chance->where, "this chance is negative; write one from 0 to 1");
        total = fb_rational_sum(total, draws[i].chance);
    }
    if (!fb_is_number(total))
        return fb_fail_at(list->where,
                          "the chances' sum needs more than 18 digits; use simpler fractions");
    return (total.top == 1 && total.bottom == 1) ||
           fb_fail_at(list->where,
                      "the chances sum to %" PRId64 "/%" PRId64
                      ", not to 1; write exact ones, such as 1/3",
                      total.top, total.bottom);
}

static bool read_draws(binder *self, const fb_node *node, fb_rule_case *out)
{
    const fb_node *place = fb_field(node, "place");
    const fb_node *lottery = fb_field(node, "lottery");
    if ((place == NULL) == (lottery == NULL))
        return fb_fail_at(node->where, "a case has either 'place' or 'lottery'; give one, as in "
                                       "place: [all near median(everyone)]");
    out->is_lottery = lottery != NULL;
    out->draw_count = out->is_lottery ? fb_item_count(lottery) : 1;
    if (out->draw_count > MOST_DRAWS)
        return fb_fail_at(node->where, "a lottery has at most %d draws; use fewer", MOST_DRAWS);
    fb_rule_draw *draws = fb_arena_allocate(self->arena, out->draw_count + 1, sizeof *draws);
    if (draws == NULL)
        return false;
    out->draws = draws;
    draws[0].chance = (fb_rational){1, 1};
    return out->is_lottery ? read_lottery(self, lottery, draws) : read_steps(self, place, draws);
}

/* Such as "facilities == 3" where there are two. The steps of that case need not fit. */
static bool never_holds(const fb_rule_case *chosen)
{
    for (size_t i = 0; i < chosen->test_count; i++) {
        const fb_rule_test *test = &chosen->tests[i];
        if ((test->weight[0] | test->weight[1] | test->weight[2]) == 0 &&
            !fb_relation_holds(test->relation, test->constant))
            return true;
    }
    return false;
}

static bool read_case(binder *self, const fb_node *node, bool is_last, fb_rule_case *out)
{
    static const char *const keys[] = {"if", "place", "lottery"};
    const fb_node *condition = fb_field(node, "if");
    size_t before = self->test_count;
    if (!fb_check_keys(node, "{if: size(both) > 0, place: [...]}", keys, FB_COUNT_OF(keys)))
        return false;
    if (condition == NULL && !is_last)
        return fb_fail_at(node->where, "this case always holds, so those after it are never taken; "
                                       "add an 'if', or move it to the end");
    if (condition != NULL &&
        !fb_read_condition(&self->words, condition, self->tests, &self->test_count))
        return false;
    out->test_count = self->test_count - before;
    out->tests =
        fb_arena_copy(self->arena, self->tests + before, out->test_count, sizeof *out->tests);
    return out->tests != NULL &&
           ((!self->only_counts && never_holds(out)) || read_draws(self, node, out));
}

static const fb_rule_case *read_cases(binder *self, const fb_node *list)
{
    size_t count = fb_item_count(list);
    if (count > MOST_CASES) {
        fb_fail_at(list->where, "a rule has at most %d cases; use fewer", MOST_CASES);
        return NULL;
    }
    fb_rule_case *cases = fb_arena_allocate(self->arena, count, sizeof *cases);
    self->test_count = 0;
    for (size_t i = 0; cases != NULL && i < count; i++)
        if (!read_case(self, fb_item(list, i), i + 1 == count, &cases[i]))
            return NULL;
    return cases;
}

/* NULL `parameters` are the defaults. */
static void fill_vocabulary(const fb_rule *rule, const fb_rational *parameters,
                            fb_vocabulary *words)
{
    words->parameters = rule->definition.parameters;
    for (size_t i = 0; i < FB_MAX_PARAMETERS && words->parameters[i].name != NULL; i++)
        words->values[words->parameter_count++] =
            parameters == NULL ? rule->defaults[i].in_runs : parameters[i];
}

bool fb_count_facilities(fb_arena *arena, fb_rule *rule)
{
    binder self = {arena, {.facilities = FB_MAX_FACILITIES}, .only_counts = true};
    fill_vocabulary(rule, NULL, &self.words);
    if (read_cases(&self, rule->cases) == NULL)
        return false;
    size_t named = self.words.uses_major && self.most_named < 2 ? 2 : self.most_named;
    bool is_fixed = self.has_fixed_number || named > 0;
    named = !self.has_fixed_number && named == 1 ? 2 : named; /* "f1, then all" is for a pair */
    rule->definition.facilities = is_fixed && !self.words.uses_facilities ? named : 0;
    return true;
}

bool fb_compile_rule(fb_arena *arena, const fb_rule *rule, const fb_rational *parameters,
                     size_t facilities, fb_compiled_rule *bound)
{
    binder self = {arena, {.facilities = facilities, .major = FB_F1}};
    *bound = (fb_compiled_rule){.facilities = facilities, .case_count = fb_item_count(rule->cases)};
    fill_vocabulary(rule, parameters, &self.words);
    memcpy(bound->parameters, self.words.values, sizeof bound->parameters);
    bound->cases[FB_F1] = bound->cases[FB_F2] = read_cases(&self, rule->cases);
    bound->drops_terms = self.words.drops_terms;
    bound->uses_major = self.words.uses_major;
    bound->is_symmetric = !self.words.breaks_symmetry;
    self.words.major = FB_F2;
    if (bound->cases[FB_F1] != NULL && bound->uses_major && facilities == 2)
        bound->cases[FB_F2] = read_cases(&self, rule->cases);
    return bound->cases[FB_F2] != NULL;
}
