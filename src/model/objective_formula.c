#include "model/objective_formula.h"
#include "model/set_names.h"
#include "support/exact_number.h"
#include "support/names.h"

#include <stdatomic.h>

static const char *const words[FB_OBJECTIVE_WORDS] = {"cost",    "weight", "size", "sum", "mean",
                                                      "geomean", "gini",   "top",  "max", "min"};

typedef struct {
    fb_parser parser;
    fb_objective_formula *formula;
    size_t open_aggregates;
} reader;

enum { MOST_NAMED = 128 };

static const fb_objective_formula *_Atomic newest;
static _Thread_local const fb_objective_formula *named_lately[MOST_NAMED];
static _Thread_local size_t named_count;

/* max(cost) and max(cost, both) go over agents, and max(A, B) does not. */
static bool has_two_values(const fb_scanner *text)
{
    fb_scanner second = {text->node, fb_after_comma(text->cursor)};
    return second.cursor != NULL && !fb_is_set_name(fb_peek_word(&second).text);
}

static const fb_expression *read_aggregate(reader *self, unsigned name, fb_location where)
{
    fb_parser *parser = &self->parser;
    const fb_expression *operands[2] = {0};
    size_t count = 0;
    size_t outer = self->open_aggregates;
    self->open_aggregates = 0;
    if (name == FB_WORD_TOP &&
        ((operands[count++] = fb_parse_value(parser)) == NULL ||
         !fb_expect(&parser->text, ",", "a comma and what to add up, as in top(3, cost)")))
        return NULL;
    self->open_aggregates = outer + 1;
    operands[count] = fb_parse_value(parser);
    self->open_aggregates = outer;
    fb_word word = {name, FB_EVERYONE, self->formula->aggregate_count};
    if (operands[count] == NULL ||
        (fb_accept(&parser->text, ",") && !fb_scan_set(&parser->text, NULL, &word.set)) ||
        !fb_expect(&parser->text, ")", "a closing bracket"))
        return NULL;
    if (word.index == FB_MOST_AGGREGATES) {
        fb_fail_at(where, "a formula goes over the agents at most %d times; use fewer",
                   FB_MOST_AGGREGATES);
        return NULL;
    }
    parser->builder.where = where;
    return self->formula->aggregates[self->formula->aggregate_count++] =
               fb_make_word(&parser->builder, word, operands, count + 1);
}

static const fb_expression *read_word(fb_parser *parser, size_t index, fb_location where)
{
    reader *self = (reader *)parser;
    fb_word word = {(unsigned)index};
    parser->builder.where = where;
    if (index <= FB_WORD_WEIGHT) {
        bool ok =
            self->open_aggregates > 0 ||
            fb_fail_at(
                where,
                "'%s' is one agent's; put it inside sum, mean, geomean, gini, top, max or min",
                words[index]);
        return ok ? fb_make_word(&parser->builder, word, NULL, 0) : NULL;
    }
    if (!fb_expect(&parser->text, "(", "an opening bracket, as in sum(cost)"))
        return NULL;
    if (index == FB_WORD_SET_SIZE)
        return fb_scan_set(&parser->text, NULL, &word.set) &&
                       fb_expect(&parser->text, ")", "a closing bracket")
                   ? fb_make_word(&parser->builder, word, NULL, 0)
                   : NULL;
    if (index >= FB_WORD_LARGEST && has_two_values(&parser->text))
        return fb_parse_operands(parser, index == FB_WORD_LARGEST ? FB_MAXIMUM : FB_MINIMUM, where);
    return read_aggregate(self, word.name, where);
}

static bool parse(fb_objective_formula *formula, const fb_node *node)
{
    static const fb_language language = {words, FB_OBJECTIVE_WORDS,
                                         "a number, or a formula such as sum(cost)",
                                         .read_word = read_word};
    reader self = {{{&formula->arena}, &language}, formula};
    mpq_t amount;
    mpq_init(amount);
    fb_set_decimal(amount, formula->objective.amount);
    fb_named_value named = {"P", fb_make_constant(&self.parser.builder, amount)};
    mpq_clear(amount);
    self.parser.names = &named;
    self.parser.name_count = fb_objectives[formula->objective.kind]->prefix != NULL;
    return named.value != NULL && fb_start_parsing(&self.parser, node) &&
           (formula->value = fb_parse_value(&self.parser)) != NULL &&
           fb_expect_end(&self.parser.text, "one formula") && fb_check_constants(formula->value);
}

/* It lives in its own arena. */
static const fb_objective_formula *add(fb_objective_formula *draft)
{
    fb_objective_formula *kept = fb_arena_allocate(&draft->arena, 1, sizeof *kept);
    if (kept == NULL)
        return NULL;
    *kept = *draft;
    kept->earlier = newest;
    do {
        kept->number = kept->earlier == NULL ? 0 : kept->earlier->number + 1;
        if (kept->name != NULL)
            kept->objective.amount = (double)kept->number;
    } while (!atomic_compare_exchange_weak(&newest, &kept->earlier, kept));
    return kept;
}

const fb_objective_formula *fb_formula_of(fb_objective objective)
{
    for (const fb_objective_formula *known = newest; known != NULL; known = known->earlier)
        if (known->objective.kind == objective.kind && known->objective.amount == objective.amount)
            return known;
    if (objective.kind == FB_OBJECTIVE_OWN) {
        fb_fail_input("no such objective has been defined");
        return NULL;
    }
    fb_objective_formula draft = {objective};
    fb_node node = {.text = fb_objectives[objective.kind]->formula, .kind = FB_SCALAR};
    const fb_objective_formula *kept = parse(&draft, &node) ? add(&draft) : NULL;
    if (kept == NULL)
        fb_arena_free(&draft.arena);
    return kept;
}

const fb_objective_formula *fb_formula_numbered(size_t number)
{
    const fb_objective_formula *known = newest;
    while (known != NULL && known->number != number)
        known = known->earlier;
    return known;
}

/* Its messages name places in a file, which may be closed long before. */
static bool keep_text(fb_arena *arena, const char **text)
{
    return *text == NULL || (*text = fb_arena_format(arena, "%s", *text)) != NULL;
}

static bool same_but_for_blanks(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, " \t\n");
        b += strspn(b, " \t\n");
        if (*a != *b || *a == '\0')
            return *a == *b;
    }
}

static const fb_objective_formula *find_like(const fb_objective_formula *draft)
{
    const fb_objective_formula *known = newest;
    while (known != NULL && (known->name == NULL || strcmp(known->name, draft->name) != 0 ||
                             known->is_maximised != draft->is_maximised ||
                             !same_but_for_blanks(known->text, draft->text)))
        known = known->earlier;
    return known;
}

bool fb_define_objective(const char *name, bool is_maximised, const fb_node *formula,
                         fb_objective *objective)
{
    fb_objective_formula draft = {{FB_OBJECTIVE_OWN}, name, formula->text, is_maximised};
    fb_node node = *formula;
    bool ok = keep_text(&draft.arena, &draft.name) && keep_text(&draft.arena, &draft.text) &&
              keep_text(&draft.arena, &node.where.file) &&
              keep_text(&draft.arena, &node.where.key) && parse(&draft, &node);
    const fb_objective_formula *known = ok ? find_like(&draft) : NULL;
    const fb_objective_formula *kept = ok && known == NULL ? add(&draft) : known;
    if (kept == known)
        fb_arena_free(&draft.arena);
    if (kept == NULL)
        return false;
    *objective = kept->objective;
    named_lately[named_count++ % MOST_NAMED] = kept;
    return true;
}

bool fb_find_own_objective(const char *name, fb_objective *objective)
{
    for (size_t age = 1; age <= named_count && age <= MOST_NAMED; age++) {
        const fb_objective_formula *known = named_lately[(named_count - age) % MOST_NAMED];
        if (fb_same_name(known->name, name)) {
            *objective = known->objective;
            return true;
        }
    }
    return false;
}

void fb_forget_objective_names(void)
{
    named_count = 0;
}
