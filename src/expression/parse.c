#include "expression/parse.h"
#include "expression/evaluate.h"
#include "formats/fields.h"
#include "support/names.h"

enum { ABS, MINIMUM, MAXIMUM, MEDIAN, CLAMP, IF, FUNCTION_COUNT };
static const char *const functions[FUNCTION_COUNT] = {"abs", "min", "max", "median", "clamp", "if"};

#define COMPARISON "a comparison (<, <=, ==, !=, >= or >), or * between two factors"

typedef const fb_expression *(*reader)(fb_parser *self);
static const fb_expression *read_any(fb_parser *self);
static const fb_expression *read_signed(fb_parser *self);

bool fb_start_parsing(fb_parser *self, const fb_node *node)
{
    self->text = (fb_scanner){node, ""};
    self->depth = 0;
    self->builder.where = node->where;
    return fb_read_text(node, &self->text.cursor);
}

static fb_builder *at(fb_parser *self, fb_location where)
{
    self->builder.where = where;
    return &self->builder;
}

static const fb_expression *as_number(const fb_expression *read)
{
    if (read == NULL || !read->is_test)
        return read;
    fb_fail_at(read->where, "this is a test, where a number is needed; write if(TEST, 1, 0)");
    return NULL;
}

static const fb_expression *as_test(fb_parser *self, const fb_expression *read)
{
    return read == NULL || read->is_test || fb_fail_expected(&self->text, COMPARISON) ? read : NULL;
}

/* Every recursion passes through here. */
static const fb_expression *read_deeper(fb_parser *self, reader read)
{
    if (++self->depth > FB_DEEPEST_BRACKETS) {
        fb_fail_at(fb_here(&self->text), "brackets are more than %d deep; use fewer",
                   FB_DEEPEST_BRACKETS);
        return NULL;
    }
    const fb_expression *result = read(self);
    self->depth--;
    return result;
}

const fb_expression *fb_parse_value(fb_parser *self)
{
    const fb_expression *value = as_number(read_deeper(self, read_any));
    return value != NULL && fb_check_finite(value) ? value : NULL;
}

const fb_expression *fb_parse_test(fb_parser *self)
{
    return as_test(self, read_deeper(self, read_any));
}

const fb_expression *fb_parse_operands(fb_parser *self, fb_expression_kind kind, fb_location where)
{
    const fb_expression *arguments[FB_MOST_ARGUMENTS];
    size_t count = 0;
    do {
        if (count == FB_MOST_ARGUMENTS) {
            fb_fail_at(where, "this has more than %d arguments; use fewer", FB_MOST_ARGUMENTS);
            return NULL;
        }
        if ((arguments[count++] = as_number(read_deeper(self, read_any))) == NULL)
            return NULL;
    } while (fb_accept(&self->text, ","));
    if (count == 1)
        return fb_expect(&self->text, ",", "a comma and another argument") ? arguments[0] : NULL;
    return fb_expect(&self->text, ")", "a comma or a closing bracket")
               ? fb_make(at(self, where), kind, arguments, count)
               : NULL;
}

static const fb_expression *read_function(fb_parser *self, size_t function, fb_location where)
{
    static const char *const examples[FUNCTION_COUNT] = {
        "it as in abs(X)",          "it as in min(P, Q)",           "it as in max(P, Q)",
        "it as in median(P, Q, R)", "it as in clamp(P, LOW, HIGH)", "it as in if(TEST, P, Q)"};
    static const fb_expression_kind kinds[] = {FB_ABS, FB_MINIMUM, FB_MAXIMUM, FB_MEDIAN};
    if (!fb_expect(&self->text, "(", examples[function]))
        return NULL;
    if (function != ABS && function < CLAMP)
        return fb_parse_operands(self, kinds[function], where);
    const fb_expression *parts[3] = {0};
    size_t count = function == ABS ? 1 : 3;
    for (size_t i = 0; i < count; i++) {
        parts[i] = function == IF && i == 0 ? fb_parse_test(self) : fb_parse_value(self);
        if (parts[i] == NULL ||
            !fb_expect(&self->text, i + 1 < count ? "," : ")", examples[function]))
            return NULL;
    }
    fb_builder *builder = at(self, where);
    if (function == CLAMP)
        return fb_make_pair(builder, FB_MINIMUM,
                            fb_make_pair(builder, FB_MAXIMUM, parts[0], parts[1]), parts[2]);
    return fb_make(builder, function == IF ? FB_CHOICE : FB_ABS, parts, count);
}

/* The named value that comes next, or NULL. */
static const fb_named_value *named_next(fb_parser *self)
{
    const char *names[FB_MOST_WORDS] = {0};
    for (size_t i = 0; i < self->name_count; i++)
        names[i] = self->names[i].name;
    size_t index = fb_name_index(fb_peek_word(&self->text).text, names, self->name_count);
    return index < self->name_count && !fb_is_call(&self->text) ? &self->names[index] : NULL;
}

static const fb_expression *read_name(fb_parser *self, fb_location where)
{
    const fb_named_value *named = named_next(self);
    if (named != NULL) {
        fb_accept_word(&self->text, named->name);
        fb_expression *copy = fb_arena_copy(self->builder.arena, named->value, 1, sizeof *copy);
        if (copy != NULL)
            copy->where = where;
        return copy == NULL || self->language->read_suffix == NULL
                   ? copy
                   : self->language->read_suffix(self, copy);
    }
    const fb_language *language = self->language;
    const char *names[2 * FB_MOST_WORDS + FUNCTION_COUNT];
    size_t count = 0;
    for (; count < language->word_count; count++)
        names[count] = language->words[count];
    for (size_t i = 0; i < FUNCTION_COUNT; i++)
        if (fb_name_index(functions[i], names, language->word_count) == language->word_count)
            names[count++] = functions[i];
    for (size_t i = 0; !fb_is_call(&self->text) && i < self->name_count; i++)
        names[count++] = self->names[i].name; /* for "did you mean" */
    size_t index = 0;
    if (!fb_scan_name(&self->text, "function or parameter", names, count, &index))
        return NULL;
    if (index < language->word_count)
        return language->read_word(self, index, where);
    return read_function(self, fb_name_index(names[index], functions, FUNCTION_COUNT), where);
}

static const fb_expression *read_atom(fb_parser *self)
{
    fb_location where = fb_here(&self->text);
    if (fb_is_at_number(&self->text)) {
        mpq_t value;
        mpq_init(value);
        const fb_expression *number =
            fb_scan_number(&self->text, value) ? fb_make_constant(at(self, where), value) : NULL;
        mpq_clear(value);
        return number;
    }
    if (fb_accept(&self->text, "(")) {
        const fb_expression *inner = read_deeper(self, read_any);
        return inner != NULL && fb_expect(&self->text, ")", "a closing bracket") ? inner : NULL;
    }
    if (fb_peek_word(&self->text).text[0] != '\0')
        return read_name(self, where);
    fb_fail_expected(&self->text, self->language->example);
    return NULL;
}

static bool accept_minus(fb_parser *self)
{
    return fb_accept(&self->text, "-") || fb_accept(&self->text, "\u2212");
}

static const fb_expression *read_signed(fb_parser *self)
{
    fb_location where = fb_here(&self->text);
    bool negates = false;
    while (accept_minus(self))
        negates = !negates;
    const fb_expression *value = read_atom(self);
    fb_location sign = fb_here(&self->text);
    if (value != NULL && fb_accept(&self->text, "^")) {
        const fb_expression *exponent = as_number(read_deeper(self, read_signed));
        value = exponent == NULL
                    ? NULL
                    : fb_make_pair(at(self, sign), FB_POWER, as_number(value), exponent);
    }
    return negates && value != NULL ? fb_make_negative(at(self, where), as_number(value)) : value;
}

static const fb_expression *read_product(fb_parser *self)
{
    const fb_expression *product = read_signed(self);
    while (product != NULL) {
        fb_location sign = fb_here(&self->text);
        bool divides = fb_accept(&self->text, "/");
        bool is_implied = self->language->has_implied_products && product->kind == FB_CONSTANT &&
                          fb_name_index(fb_peek_word(&self->text).text, self->language->words,
                                        self->language->word_count) < self->language->word_count;
        if (!divides && !fb_accept(&self->text, "*") && !is_implied)
            break;
        const fb_expression *factor =
            as_number(product) == NULL ? NULL : as_number(read_signed(self));
        product = fb_make_pair(at(self, sign), divides ? FB_QUOTIENT : FB_PRODUCT, product, factor);
    }
    return product;
}

static bool fail_too_long(fb_location where)
{
    return fb_fail_at(where, "this is too long; an expression has at most 1,000 parts");
}

static const fb_expression *read_sum(fb_parser *self)
{
    fb_location where = fb_here(&self->text);
    const fb_expression *terms[FB_MOST_PARTS];
    size_t count = 0;
    for (bool negates = false; count < FB_MOST_PARTS || fail_too_long(where);) {
        const fb_expression *term = read_product(self);
        bool is_minus = term != NULL && accept_minus(self);
        bool goes_on = is_minus || (term != NULL && fb_accept(&self->text, "+"));
        if (count == 0 && !goes_on)
            return term;
        terms[count] = negates && term != NULL ? fb_make_negative(at(self, where), as_number(term))
                                               : as_number(term);
        if (terms[count++] == NULL)
            return NULL;
        if (!goes_on)
            return fb_make(at(self, where), FB_SUM, terms, count);
        negates = is_minus;
    }
    return NULL;
}

static const fb_expression *read_comparison(fb_parser *self)
{
    static const struct {
        const char *sign;
        fb_relation relation;
    } signs[] = {
        {">=", FB_AT_LEAST_ZERO},      {"<=", FB_AT_LEAST_ZERO}, {">", FB_ABOVE_ZERO_STRICTLY},
        {"<", FB_ABOVE_ZERO_STRICTLY}, {"==", FB_IS_ZERO},       {"!=", FB_NOT_ZERO}};
    fb_location where = fb_here(&self->text);
    const fb_expression *left = read_sum(self);
    size_t index = 0;
    while (left != NULL && index < FB_COUNT_OF(signs) && !fb_accept(&self->text, signs[index].sign))
        index++;
    if (left == NULL || index == FB_COUNT_OF(signs))
        return left;
    const fb_expression *right = as_number(left) == NULL ? NULL : as_number(read_sum(self));
    bool is_reversed = signs[index].sign[0] == '<';
    const fb_expression *test =
        fb_make_comparison(at(self, where), is_reversed ? right : left, is_reversed ? left : right,
                           signs[index].relation);
    bool is_refined = test != NULL && test->kind == FB_COMPARISON && self->language->refine != NULL;
    return is_refined ? self->language->refine(self, test) : test;
}

static const fb_expression *read_negation(fb_parser *self)
{
    fb_location where = fb_here(&self->text);
    if (named_next(self) != NULL || !fb_accept_word(&self->text, "not"))
        return read_comparison(self);
    const fb_expression *test = as_test(self, read_deeper(self, read_negation));
    return fb_make(at(self, where), FB_NEGATION, &test, 1);
}

static const fb_expression *read_joined(fb_parser *self, const char *word, fb_expression_kind kind,
                                        reader read)
{
    fb_location where = fb_here(&self->text);
    const fb_expression *tests[FB_MOST_ARGUMENTS];
    tests[0] = read(self);
    if (tests[0] == NULL || !fb_same_name(fb_peek_word(&self->text).text, word))
        return tests[0];
    size_t count = 1;
    while (as_test(self, tests[count - 1]) != NULL) {
        if (!fb_accept_word(&self->text, word))
            return fb_make(at(self, where), kind, tests, count);
        if (count == FB_MOST_ARGUMENTS) {
            fb_fail_at(where, "this joins more than %d comparisons; use fewer", FB_MOST_ARGUMENTS);
            break;
        }
        tests[count++] = read(self);
    }
    return NULL;
}

static const fb_expression *read_all(fb_parser *self)
{
    return read_joined(self, "and", FB_ALL, read_negation);
}

static const fb_expression *read_any(fb_parser *self)
{
    return read_joined(self, "or", FB_ANY, read_all);
}

static bool check_constant(void *context, const fb_expression *part)
{
    (void)context;
    if (part->kind == FB_QUOTIENT && fb_is_zero(fb_part(part, 1)))
        return fb_fail_at(fb_part(part, 0)->where, "this divides by zero; use another divisor");
    fb_evaluator evaluator = {0};
    if (part->words == 0)
        fb_evaluate_operator(&evaluator, part);
    return evaluator.fault.kind == FB_NO_FAULT || fb_fail_with_fault(evaluator.fault);
}

bool fb_check_constants(const fb_expression *expression)
{
    return fb_visit_parts(expression, check_constant, NULL);
}
