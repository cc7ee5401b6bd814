/* A rule file's `cases`, for given parameters and a given number of facilities. */
#include "formats/fields.h"
#include "rules/language.h"
#include "rules/rule.h"
#include "support/names.h"

enum { MOST_CASES = 32, MOST_CHOICES = 64 };

typedef struct {
    fb_rule_reader reader;
    fb_arena *arena;
    fb_compiled_rule *rule;
    bool only_counts;      /* facilities, instead of placing them */
    bool has_fixed_number; /* some list of steps has no `all` */
} compiler;

static bool check_wanted(const compiler *self, const fb_node *node, unsigned wanted, bool is_all)
{
    size_t count = self->reader.facilities;
    if (wanted == 0 || (wanted & self->reader.placed) != 0)
        return fb_fail_at(node->where, "%s placed already; place each facility once",
                          is_all ? "all are" : "this facility is");
    return wanted >> count == 0 ||
           fb_fail_at(node->where, "this case is for %zu facilit%s; remove the step", count,
                      count == 1 ? "y" : "ies");
}

/* Fills one of the steps for each facility that it places. */
static bool read_step(compiler *self, const fb_node *node, fb_rule_step *steps, bool *is_all)
{
    fb_rule_reader *reader = &self->reader;
    fb_rule_step step = {0};
    if (!fb_read_start_of_step(reader, node, &step))
        return false;
    *is_all = step.facility == FB_EVERY_FACILITY;
    if (self->only_counts) {
        reader->placed = ~0U;
        return fb_read_point(reader, *is_all ? FB_F1 : step.facility) != NULL;
    }
    unsigned wanted =
        *is_all ? ((1U << reader->facilities) - 1) & ~reader->placed : 1U << step.facility;
    if (!check_wanted(self, node, wanted, *is_all))
        return false;
    for (step.facility = 0; step.facility < reader->facilities; step.facility++) {
        if (!(wanted >> step.facility & 1))
            continue;
        if ((step.point == NULL || reader->uses_own_number) &&
            (step.point = fb_read_point(reader, step.facility)) == NULL)
            return false;
        steps[__builtin_popcount(reader->placed)] = step;
        reader->placed |= 1U << step.facility;
    }
    self->rule->far_point = step.is_far ? step.point : self->rule->far_point;
    return true;
}

static bool read_steps(compiler *self, const fb_node *list, fb_rule_choice *choice)
{
    size_t count = self->reader.facilities;
    fb_rule_step *steps = fb_arena_allocate(self->arena, count, sizeof *steps);
    bool has_all = false;
    if (steps == NULL || !fb_check_not_empty(list, "step, as in [f1 near median(everyone)]"))
        return false;
    for (size_t i = 0; i < fb_item_count(list); i++) {
        bool is_all = false;
        if (!read_step(self, fb_item(list, i), steps, &is_all))
            return false;
        has_all |= is_all;
    }
    unsigned placed = self->reader.placed;
    self->reader.placed = 0;
    self->has_fixed_number |= !has_all;
    choice->steps = steps;
    return self->only_counts || placed + 1 == 1U << count ||
           fb_fail_at(list->where, "F%d is not placed here; add a step for it",
                      1 + __builtin_ctz(~placed));
}

static bool check_name_is_free(const fb_parser *parser, const fb_node *key)
{
    bool is_free =
        fb_is_identifier(key->text) && !fb_is_rule_word(key->text) && !fb_is_set_name(key->text) &&
        fb_name_index(key->text, parser->language->words, parser->language->word_count) ==
            parser->language->word_count;
    for (size_t i = 0; i < parser->name_count; i++)
        is_free = is_free && !fb_same_name(parser->names[i].name, key->text);
    return is_free || fb_fail_at(key->where,
                                 "'%.40s' cannot name a drawn agent; write a word that has no "
                                 "other meaning, such as a",
                                 key->text);
}

static bool read_draw(compiler *self, const fb_node *key, const fb_node *node, size_t index,
                      fb_rule_draw *draw)
{
    static const char *const keys[] = {"from", "weight"};
    fb_parser *parser = &self->reader.parser;
    fb_word word = {FB_WORD_DRAWN, .index = index};
    if (!check_name_is_free(parser, key) ||
        !fb_check_keys(node, "{from: everyone}", keys, FB_COUNT_OF(keys)) ||
        fb_required_field(node, "from", "everyone") == NULL ||
        !fb_read_rule_set(&self->reader, fb_field(node, "from"), &word.set) ||
        (draw->agent = fb_make_word(&parser->builder, word, NULL, 0)) == NULL)
        return false;
    self->reader.names[parser->name_count++] = (fb_named_value){key->text, draw->agent};
    const fb_node *weight = fb_field(node, "weight");
    draw->weight = weight == NULL ? fb_make_fraction(&parser->builder, 1, 1)
                                  : fb_read_rule_number(&self->reader, weight);
    return draw->weight != NULL;
}

/* The keys `draw` and `place`. */
static bool read_placing(compiler *self, const fb_node *node, fb_rule_choice *choice)
{
    const fb_node *list = fb_field(node, "draw");
    const fb_node *place = fb_required_field(node, "place", "[all near median(everyone)]");
    if (place == NULL || (list != NULL && !fb_check_mapping(list, "{a: {from: everyone}}")))
        return false;
    choice->draw_count = list == NULL ? 0 : list->count;
    if (choice->draw_count > FB_MOST_DRAWN)
        return fb_fail_at(list->where, "at most %d agents can be drawn; draw fewer", FB_MOST_DRAWN);
    fb_rule_draw *draws = fb_arena_allocate(self->arena, choice->draw_count + 1, sizeof *draws);
    choice->draws = draws;
    bool ok = draws != NULL;
    for (size_t i = 0; ok && i < choice->draw_count; i++)
        ok = read_draw(self, list->items[2 * i], list->items[2 * i + 1], i, &draws[i]);
    ok = ok && read_steps(self, place, choice);
    self->reader.parser.name_count -= ok ? choice->draw_count : 0;
    if (choice->draw_count > self->rule->most_drawn)
        self->rule->most_drawn = choice->draw_count;
    return ok;
}

/* Those that depend on the instance are checked on each. */
static bool check_chances(const fb_node *list, const fb_rule_choice *choices)
{
    mpq_t total;
    mpq_init(total);
    bool are_constant = true;
    bool ok = true;
    for (size_t i = 0; ok && i < fb_item_count(list); i++) {
        const fb_expression *chance = choices[i].chance;
        are_constant &= chance->kind == FB_CONSTANT;
        if (chance->kind == FB_CONSTANT) {
            ok = mpq_sgn(chance->constant) >= 0 ||
                 fb_fail_at(fb_field(fb_item(list, i), "chance")->where,
                            "this chance is negative; write one from 0 to 1");
            mpq_add(total, total, chance->constant);
        }
    }
    if (ok && are_constant && !fb_is_short(total))
        ok = fb_fail_at(list->where,
                        "the chances' sum needs more than 18 digits; use simpler fractions");
    else if (ok && are_constant && mpq_cmp_ui(total, 1, 1) != 0)
        ok = fb_fail_at(list->where,
                        "the chances sum to %ld/%ld, not to 1; write exact ones, such as 1/3",
                        mpz_get_si(mpq_numref(total)), mpz_get_si(mpq_denref(total)));
    mpq_clear(total);
    return ok;
}

static bool read_lottery(compiler *self, const fb_node *list, fb_rule_choice *choices)
{
    static const char *const keys[] = {"chance", "place", "draw"};
    if (!fb_check_not_empty(list, "draw, as in {chance: 1, place: [...]}"))
        return false;
    for (size_t i = 0; i < fb_item_count(list); i++) {
        const fb_node *node = fb_item(list, i);
        if (!fb_check_keys(node, "{chance: 1/4, place: [...]}", keys, FB_COUNT_OF(keys)))
            return false;
        const fb_node *chance = fb_required_field(node, "chance", "1/4");
        if (chance == NULL ||
            (choices[i].chance = fb_read_rule_number(&self->reader, chance)) == NULL ||
            !read_placing(self, node, &choices[i]))
            return false;
    }
    return check_chances(list, choices);
}

static bool read_choices(compiler *self, const fb_node *node, fb_rule_case *out)
{
    const fb_node *lottery = fb_field(node, "lottery");
    const fb_node *draw = fb_field(node, "draw");
    if ((fb_field(node, "place") == NULL) == (lottery == NULL))
        return fb_fail_at(node->where, "a case has either 'place' or 'lottery'; give one, as in "
                                       "place: [all near median(everyone)]");
    if (lottery != NULL && draw != NULL)
        return fb_fail_at(draw->where,
                          "'draw' stands beside 'place'; move it into the lottery's entries");
    out->is_lottery = lottery != NULL || draw != NULL;
    out->choice_count = lottery != NULL ? fb_item_count(lottery) : 1;
    if (out->choice_count > MOST_CHOICES)
        return fb_fail_at(node->where, "a lottery has at most %d entries; use fewer", MOST_CHOICES);
    if (out->choice_count > self->rule->most_choices)
        self->rule->most_choices = out->choice_count;
    fb_rule_choice *choices =
        fb_arena_allocate(self->arena, out->choice_count + 1, sizeof *choices);
    out->choices = choices;
    if (choices == NULL ||
        (choices[0].chance = fb_make_fraction(&self->reader.parser.builder, 1, 1)) == NULL)
        return false;
    return lottery != NULL ? read_lottery(self, lottery, choices)
                           : read_placing(self, node, choices);
}

static bool read_case(compiler *self, const fb_node *node, bool is_last, fb_rule_case *out)
{
    static const char *const keys[] = {"if", "place", "lottery", "draw"};
    const fb_node *condition = fb_field(node, "if");
    if (!fb_check_keys(node, "{if: size(both) > 0, place: [...]}", keys, FB_COUNT_OF(keys)))
        return false;
    if (condition == NULL && !is_last)
        return fb_fail_at(node->where, "this case always holds, so those after it are never taken; "
                                       "add an 'if', or move it to the end");
    out->where = node->where;
    out->condition = condition == NULL ? fb_make_truth(&self->reader.parser.builder, true)
                                       : fb_read_condition(&self->reader, condition);
    /* The steps need not fit where the condition never holds, as with "facilities == 3". */
    return out->condition != NULL &&
           ((!self->only_counts && fb_is_zero(out->condition)) || read_choices(self, node, out));
}

/* NULL `parameters` are the defaults. */
static const fb_rule_case *read_cases(compiler *self, const fb_rule *source,
                                      const mpq_srcptr *parameters, fb_facility major)
{
    size_t count = fb_item_count(source->cases);
    if (count > MOST_CASES) {
        fb_fail_at(source->cases->where, "a rule has at most %d cases; use fewer", MOST_CASES);
        return NULL;
    }
    fb_rule_reader *reader = &self->reader;
    fb_start_rule_reader(reader, self->arena, self->rule->facilities, major);
    const fb_parameter *declared = source->definition.parameters;
    for (size_t i = 0; i < FB_MAX_PARAMETERS && declared[i].name != NULL; i++) {
        const fb_expression *value =
            fb_make_constant(&reader->parser.builder,
                             parameters == NULL ? source->defaults[i].in_runs : parameters[i]);
        if (value == NULL)
            return NULL;
        reader->names[reader->parser.name_count++] = (fb_named_value){declared[i].name, value};
    }
    fb_rule_case *cases = fb_arena_allocate(self->arena, count, sizeof *cases);
    for (size_t i = 0; cases != NULL && i < count; i++)
        if (!read_case(self, fb_item(source->cases, i), i + 1 == count, &cases[i]))
            return NULL;
    return cases;
}

bool fb_count_facilities(fb_rule *rule)
{
    fb_arena arena = {0};
    compiler self = {.arena = &arena, &(fb_compiled_rule){FB_MAX_FACILITIES}, .only_counts = true};
    bool ok = read_cases(&self, rule, NULL, FB_F1) != NULL;
    fb_arena_free(&arena);
    size_t named =
        self.reader.sets.names_role && self.reader.most_named < 2 ? 2 : self.reader.most_named;
    bool is_fixed = self.has_fixed_number || named > 0;
    named = !self.has_fixed_number && named == 1 ? 2 : named; /* "f1, then all" is for a pair */
    rule->definition.facilities = is_fixed && !self.reader.uses_facilities ? named : 0;
    rule->definition.lottery_power = (unsigned)self.rule->most_drawn;
    return ok;
}

static bool is_mean_of_quantiles(const fb_expression *point)
{
    bool is = point->is_mean || fb_is_plain_quantile(point);
    for (size_t i = 0; i < point->count; i++)
        is = is && fb_is_plain_quantile(fb_part(point, i));
    return is;
}

static bool is_by_quantiles(const fb_rule_case *one, size_t facilities)
{
    bool is = true;
    for (size_t i = 0; i < fb_conjunct_count(one->condition); i++)
        is = is && fb_is_word(fb_conjunct(one->condition, i), FB_WORD_SIZE_TEST);
    for (size_t i = 0; i < one->choice_count * facilities; i++) {
        const fb_rule_choice *choice = &one->choices[i / facilities];
        is = is && choice->chance->kind == FB_CONSTANT &&
             is_mean_of_quantiles(choice->steps[i % facilities].point);
    }
    return is;
}

static bool add_words(void *context, const fb_expression *part)
{
    ((fb_compiled_rule *)context)->words |= part->words;
    return true;
}

bool fb_compile_rule(fb_arena *arena, const fb_rule *source, const mpq_srcptr *parameters,
                     size_t facilities, fb_compiled_rule *rule)
{
    *rule = (fb_compiled_rule){facilities, .case_count = fb_item_count(source->cases),
                               .where = source->cases->where};
    compiler self = {.arena = arena, rule};
    rule->cases[FB_F1] = rule->cases[FB_F2] = read_cases(&self, source, parameters, FB_F1);
    rule->drops_terms = self.reader.parser.builder.drops_terms;
    rule->uses_major = self.reader.sets.names_role;
    rule->is_symmetric = !self.reader.sets.names_facility;
    if (rule->cases[FB_F1] != NULL && rule->uses_major && facilities == 2)
        rule->cases[FB_F2] = read_cases(&self, source, parameters, FB_F2);
    if (rule->cases[FB_F2] == NULL)
        return false;
    rule->is_by_quantiles = rule->far_point == NULL && rule->most_drawn == 0;
    for (size_t i = 0; i < rule->case_count; i++)
        rule->is_by_quantiles &= is_by_quantiles(&rule->cases[FB_F1][i], facilities);
    return fb_visit_rule(rule, add_words, rule);
}
