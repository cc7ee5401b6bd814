#include "proof/formula.h"
#include "support/digest.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void fb_formula_start(fb_formula *formula)
{
    *formula = (fb_formula){.stand_in = {.formula = formula}};
}

bool fb_formula_ok(const fb_formula *formula)
{
    return !formula->failed || fb_fail_system("out of memory");
}

void fb_formula_free(fb_formula *formula)
{
    fb_pool_free(&formula->pool);
}

static fb_term *add_term(fb_formula *formula, fb_term term)
{
    fb_arena *arena = &formula->pool.arena;
    term.formula = formula;
    term.number = formula->term_count;
    term.value = formula->failed ? NULL : fb_fractions(&formula->pool, 1);
    fb_term *copy = term.value == NULL ? NULL : fb_arena_copy(arena, &term, 1, sizeof term);
    fb_term **listed = copy == NULL ? NULL
                                    : fb_arena_push(arena, &formula->terms, &formula->term_count,
                                                    sizeof(fb_term *));
    formula->failed = listed == NULL;
    if (listed == NULL)
        return &formula->stand_in;
    *listed = copy;
    return copy;
}

/* Finds or adds a term that is no unknown. `value` is a number's. */
static fb_term *term_like(fb_formula *formula, fb_term term, mpq_srcptr value)
{
    if (formula->failed)
        return &formula->stand_in;
    uint64_t key = term.operation;
    for (size_t i = 0; i < FB_COUNT_OF(term.operands); i++)
        key = fb_key_with(key, (uintptr_t)term.operands[i] +
                                   (value == NULL ? 0 : mpz_get_ui(mpq_numref(value))));
    fb_term **bucket = &formula->by_hash[key % FB_TERM_BUCKETS];
    for (fb_term *known = *bucket; known != NULL; known = known->next)
        if (known->operation == term.operation && known->sort == term.sort &&
            memcmp(known->operands, term.operands, sizeof term.operands) == 0 &&
            (value == NULL || mpq_equal(known->value, value)))
            return known;
    term.next = *bucket;
    fb_term *added = add_term(formula, term);
    if (formula->failed)
        return added;
    if (value != NULL)
        mpq_set(added->value, value);
    return *bucket = added;
}

static bool truth_of(const fb_term *term)
{
    const fb_term *a = term->operands[0];
    const fb_term *b = term->operands[1];
    switch (term->operation) {
    case FB_AT_MOST:
        return mpq_cmp(a->value, b->value) <= 0;
    case FB_LESS:
        return mpq_cmp(a->value, b->value) < 0;
    case FB_EQUAL:
        return mpq_equal(a->value, b->value);
    case FB_AND:
        return fb_holds(a) && fb_holds(b);
    case FB_OR:
        return fb_holds(a) || fb_holds(b);
    default:
        return !fb_holds(a);
    }
}

static void evaluate(fb_term *term)
{
    fb_term *const *operands = term->operands;
    switch (term->operation) {
    case FB_NUMBER:
    case FB_UNKNOWN:
        break;
    case FB_NAMED:
        mpq_set(term->value, operands[0]->value);
        break;
    case FB_PLUS:
        mpq_add(term->value, operands[0]->value, operands[1]->value);
        break;
    case FB_MINUS:
        mpq_sub(term->value, operands[0]->value, operands[1]->value);
        break;
    case FB_TIMES:
        mpq_mul(term->value, operands[0]->value, operands[1]->value);
        break;
    case FB_ABSOLUTE:
        mpq_abs(term->value, operands[0]->value);
        break;
    case FB_LARGER:
        mpq_set(term->value, operands[mpq_cmp(operands[0]->value, operands[1]->value) < 0]->value);
        break;
    case FB_SMALLER:
        mpq_set(term->value, operands[mpq_cmp(operands[0]->value, operands[1]->value) > 0]->value);
        break;
    case FB_IF:
        mpq_set(term->value, operands[fb_holds(operands[0]) ? 1 : 2]->value);
        break;
    default:
        mpq_set_ui(term->value, truth_of(term), 1);
    }
}

static fb_term *operation_of(fb_term term)
{
    fb_formula *formula = term.operands[0]->formula;
    for (size_t i = 0; i < FB_COUNT_OF(term.operands); i++)
        if (term.operands[i] != NULL && !fb_is_constant(term.operands[i]))
            return term_like(formula, term, NULL);
    mpq_t value;
    mpq_init(value);
    term.value = value;
    evaluate(&term);
    fb_term *number =
        term_like(formula, (fb_term){.operation = FB_NUMBER, .sort = term.sort}, value);
    mpq_clear(value);
    return number;
}

static void add_statement(fb_formula *formula, fb_statement statement)
{
    fb_statement *added = fb_arena_push(&formula->pool.arena, &formula->statements,
                                        &formula->statement_count, sizeof statement);
    formula->failed |= added == NULL;
    if (added != NULL)
        *added = statement;
}

__attribute__((format(printf, 2, 0))) static const char *
formatted(fb_formula *formula, const char *format, va_list arguments)
{
    char text[400];
    vsnprintf(text, sizeof text, format, arguments);
    const char *copy = fb_arena_format(&formula->pool.arena, "%s", text);
    formula->failed |= copy == NULL;
    return copy;
}

void fb_remark(fb_formula *formula, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_statement(formula, (fb_statement){.remark = formatted(formula, format, arguments)});
    va_end(arguments);
}

fb_term *fb_unknown(fb_formula *formula, fb_sort_of_term sort, const char *name, ...)
{
    va_list arguments;
    va_start(arguments, name);
    fb_term *term = add_term(formula, (fb_term){.operation = FB_UNKNOWN,
                                                .sort = sort,
                                                .name = formatted(formula, name, arguments),
                                                .column = formula->length_count});
    va_end(arguments);
    formula->length_count += sort == FB_LENGTH;
    add_statement(formula, (fb_statement){.term = term});
    return term;
}

fb_term *fb_named(fb_term *term, const char *name, ...)
{
    va_list arguments;
    va_start(arguments, name);
    fb_term *named =
        add_term(term->formula, (fb_term){.operation = FB_NAMED,
                                          .sort = term->sort,
                                          .operands = {term},
                                          .name = formatted(term->formula, name, arguments)});
    va_end(arguments);
    add_statement(term->formula, (fb_statement){.term = named});
    return named;
}

fb_term *fb_shared(fb_term *term)
{
    fb_formula *formula = term->formula;
    if (term->name != NULL || term->operation == FB_NUMBER)
        return term;
    fb_term *named = term_like(
        formula, (fb_term){.operation = FB_NAMED, .sort = term->sort, .operands = {term}}, NULL);
    if (named->name == NULL && !formula->failed) {
        named->name = fb_arena_format(&formula->pool.arena, "t%zu", formula->statement_count);
        formula->failed = named->name == NULL;
        add_statement(formula, (fb_statement){.term = named});
    }
    return named;
}

void fb_require(fb_term *condition)
{
    if (condition != NULL && !(fb_is_constant(condition) && fb_holds(condition)))
        add_statement(condition->formula, (fb_statement){.term = condition, .is_required = true});
}

fb_term *fb_number(fb_formula *formula, fb_sort_of_term sort, int64_t top, int64_t bottom)
{
    mpq_t value;
    mpq_init(value);
    fb_set_fraction(value, top, bottom);
    fb_term *number = term_like(formula, (fb_term){.operation = FB_NUMBER, .sort = sort}, value);
    mpq_clear(value);
    return number;
}

fb_term *fb_length(fb_formula *formula, mpq_srcptr value)
{
    return term_like(formula, (fb_term){.operation = FB_NUMBER, .sort = FB_LENGTH}, value);
}

fb_term *fb_times(mpq_srcptr factor, fb_term *term)
{
    if (mpq_cmp_ui(factor, 1, 1) == 0)
        return term;
    fb_term *number =
        term_like(term->formula, (fb_term){.operation = FB_NUMBER, .sort = term->sort}, factor);
    return mpq_sgn(factor) == 0 ? number : fb_apply(FB_TIMES, number, term);
}

fb_term *fb_times_fraction(int64_t top, int64_t bottom, fb_term *term)
{
    return top == bottom
               ? term
               : fb_apply(FB_TIMES, fb_number(term->formula, term->sort, top, bottom), term);
}

fb_term *fb_if(fb_term *condition, fb_term *then, fb_term *otherwise)
{
    if (fb_is_constant(condition))
        return fb_holds(condition) ? then : otherwise;
    return operation_of((fb_term){
        .operation = FB_IF, .sort = then->sort, .operands = {condition, then, otherwise}});
}

fb_term *fb_not(fb_term *condition)
{
    return operation_of((fb_term){.operation = FB_NOT, .sort = FB_TRUTH, .operands = {condition}});
}

fb_term *fb_absolute(fb_term *term)
{
    return operation_of(
        (fb_term){.operation = FB_ABSOLUTE, .sort = term->sort, .operands = {term}});
}

fb_term *fb_term_distance(fb_term *a, fb_term *b)
{
    return fb_absolute(fb_apply(FB_MINUS, a, b));
}

fb_term *fb_apply(fb_operator operation, fb_term *a, fb_term *b)
{
    if (a == NULL || b == NULL)
        return a == NULL ? b : a;
    bool compares = operation == FB_AT_MOST || operation == FB_LESS || operation == FB_EQUAL;
    if (a == b && (compares || operation == FB_MINUS))
        return fb_number(a->formula, compares ? FB_TRUTH : a->sort,
                         compares && operation != FB_LESS, 1);
    if ((operation == FB_AND || operation == FB_OR) && (fb_is_constant(a) || fb_is_constant(b))) {
        fb_term *known = fb_is_constant(a) ? a : b;
        return fb_holds(known) == (operation == FB_OR) ? known : known == a ? b : a;
    }
    return operation_of((fb_term){
        .operation = operation, .sort = compares ? FB_TRUTH : a->sort, .operands = {a, b}});
}

bool fb_evaluate_formula(fb_formula *formula)
{
    for (size_t i = 0; i < formula->term_count; i++)
        evaluate(formula->terms[i]);
    for (size_t i = 0; i < formula->statement_count; i++)
        if (formula->statements[i].is_required && !fb_holds(formula->statements[i].term))
            return false;
    return true;
}
