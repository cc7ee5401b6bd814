#include "proof/smt_text.h"

#include <string.h>

enum { LONGEST_NUMBER = 2000, DEEPEST_VALUE = 8 };

static const char *const sort_names[] = {
    [FB_LENGTH] = "Real", [FB_COUNT] = "Int", [FB_TRUTH] = "Bool"};
static const char *const operator_names[] = {
    [FB_PLUS] = "+",        [FB_MINUS] = "-",         [FB_TIMES] = "*", [FB_ABSOLUTE] = "length",
    [FB_LARGER] = "larger", [FB_SMALLER] = "smaller", [FB_IF] = "ite",  [FB_AT_MOST] = "<=",
    [FB_LESS] = "<",        [FB_EQUAL] = "=",         [FB_AND] = "and", [FB_OR] = "or",
    [FB_NOT] = "not"};

static void write_magnitude(fb_text *out, mpz_srcptr whole, fb_sort_of_term sort)
{
    char *digits = fb_allocate(mpz_sizeinbase(whole, 10) + 2, 1);
    out->failed |= digits == NULL;
    if (digits != NULL)
        fb_text_format(out, "%s%s", mpz_get_str(digits, 10, whole) + (mpz_sgn(whole) < 0),
                       sort == FB_LENGTH ? ".0" : "");
    free(digits);
}

static void write_number(fb_text *out, const fb_term *number)
{
    bool is_negative = mpq_sgn(number->value) < 0;
    bool is_whole = mpz_cmp_ui(mpq_denref(number->value), 1) == 0;
    fb_text_format(out, "%s%s", is_negative ? "(- " : "", is_whole ? "" : "(/ ");
    write_magnitude(out, mpq_numref(number->value), number->sort);
    if (!is_whole) {
        fb_text_add_char(out, ' ');
        write_magnitude(out, mpq_denref(number->value), number->sort);
    }
    fb_text_format(out, "%s%s", is_whole ? "" : ")", is_negative ? ")" : "");
}

static void write_term(fb_text *out, const fb_term *term);

/* (+ (+ a b) c) is written as (+ a b c). */
static void write_operands(fb_text *out, const fb_term *term)
{
    bool chains =
        term->operation == FB_PLUS || term->operation == FB_AND || term->operation == FB_OR;
    for (size_t i = 0; i < FB_COUNT_OF(term->operands) && term->operands[i] != NULL; i++) {
        if (chains && term->operands[i]->operation == term->operation) {
            write_operands(out, term->operands[i]);
            continue;
        }
        fb_text_add_char(out, ' ');
        write_term(out, term->operands[i]);
    }
}

static void write_term(fb_text *out, const fb_term *term)
{
    if (term->name != NULL) {
        fb_text_add(out, term->name);
    } else if (term->operation == FB_NUMBER && term->sort == FB_TRUTH) {
        fb_text_add(out, fb_holds(term) ? "true" : "false");
    } else if (term->operation == FB_NUMBER) {
        write_number(out, term);
    } else {
        fb_text_format(out, "(%s", operator_names[term->operation]);
        write_operands(out, term);
        fb_text_add_char(out, ')');
    }
}

static void write_statement(fb_text *out, const fb_statement *statement)
{
    const fb_term *term = statement->term;
    if (statement->remark != NULL) {
        fb_text_format(out, "; %s\n", statement->remark);
        return;
    }
    if (statement->is_required) {
        fb_text_add(out, "(assert ");
        write_term(out, term);
    } else if (term->operation == FB_UNKNOWN) {
        fb_text_format(out, "(declare-const %s %s", term->name, sort_names[term->sort]);
    } else {
        fb_text_format(out, "(define-fun %s () %s ", term->name, sort_names[term->sort]);
        write_term(out, term->operands[0]);
    }
    fb_text_add(out, ")\n");
}

void fb_write_smt(fb_text *out, const fb_formula *formula)
{
    bool has_counts = false;
    for (size_t i = 0; i < formula->term_count; i++)
        has_counts |= formula->terms[i]->sort == FB_COUNT;
    fb_text_format(out, "(set-logic %s)\n", has_counts ? "QF_LIRA" : "QF_LRA");
    fb_text_add(out, "(define-fun length ((a Real)) Real (ite (< a 0.0) (- a) a))\n"
                     "(define-fun larger ((a Real) (b Real)) Real (ite (< a b) b a))\n"
                     "(define-fun smaller ((a Real) (b Real)) Real (ite (< b a) b a))\n");
    for (size_t i = 0; i < formula->statement_count; i++)
        write_statement(out, &formula->statements[i]);
    fb_text_add(out, "(check-sat)\n");
}

void fb_write_value_request(fb_text *out, const fb_formula *formula)
{
    fb_text_add(out, "(get-value (");
    for (size_t i = 0; i < formula->term_count; i++)
        if (formula->terms[i]->operation == FB_UNKNOWN)
            fb_text_format(out, " %s", formula->terms[i]->name);
    fb_text_add(out, "))\n");
}

static bool accept(const char **cursor, const char *word)
{
    *cursor += strspn(*cursor, " \t\r\n");
    bool is_there = strncmp(*cursor, word, strlen(word)) == 0;
    *cursor += is_there ? strlen(word) : 0;
    return is_there;
}

static bool read_decimal(const char **cursor, mpq_ptr value)
{
    char digits[LONGEST_NUMBER + 1];
    size_t whole = strspn(*cursor, "0123456789");
    size_t decimals = (*cursor)[whole] == '.' ? strspn(*cursor + whole + 1, "0123456789") : 0;
    if (whole == 0 || whole + decimals > LONGEST_NUMBER)
        return false;
    memcpy(digits, *cursor, whole);
    memcpy(digits + whole, *cursor + whole + (decimals > 0), decimals);
    digits[whole + decimals] = '\0';
    *cursor += whole + decimals + (decimals > 0);
    mpz_set_str(mpq_numref(value), digits, 10);
    mpz_ui_pow_ui(mpq_denref(value), 10, decimals);
    mpq_canonicalize(value);
    return true;
}

static bool read_value(const char **cursor, mpq_ptr value, int depth)
{
    bool is_true = accept(cursor, "true");
    if (is_true || accept(cursor, "false")) {
        mpq_set_ui(value, is_true, 1);
        return true;
    }
    if (!accept(cursor, "("))
        return read_decimal(cursor, value);
    bool negates = accept(cursor, "-");
    if (depth == DEEPEST_VALUE || !(negates || accept(cursor, "/")) ||
        !read_value(cursor, value, depth + 1))
        return false;
    mpq_t divisor;
    mpq_init(divisor);
    mpq_set_si(divisor, -1, 1);
    bool ok = negates || (read_value(cursor, divisor, depth + 1) && mpq_sgn(divisor) != 0);
    if (ok)
        mpq_div(value, value, divisor);
    mpq_clear(divisor);
    return ok && accept(cursor, ")");
}

bool fb_read_values(const char *answer, fb_formula *formula)
{
    bool ok = accept(&answer, "(");
    for (size_t i = 0; ok && i < formula->term_count; i++) {
        fb_term *term = formula->terms[i];
        if (term->operation == FB_UNKNOWN)
            ok = accept(&answer, "(") && accept(&answer, term->name) &&
                 read_value(&answer, term->value, 0) && accept(&answer, ")");
    }
    return ok && accept(&answer, ")");
}
