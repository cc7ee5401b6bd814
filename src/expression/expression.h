/* The expression tree that rules, objectives and claims share.
 *
 * It knows arithmetic and logic. What else a language can say, such as `median(both)` or `cost`, is
 * a word, whose meaning the language gives. A tree lives in an arena, and never changes. */
#pragma once

#include "support/fractions.h"

typedef enum {
    FB_CONSTANT,
    FB_SUM, /* the constant, plus each operand times its factor */
    FB_PRODUCT,
    FB_QUOTIENT,
    FB_POWER,
    FB_ABS,
    FB_MINIMUM,
    FB_MAXIMUM,
    FB_MEDIAN,     /* of an even number, the lower one */
    FB_CHOICE,     /* if(TEST, A, B) */
    FB_COMPARISON, /* of its operand with 0 */
    FB_ALL,        /* these two stop at the first operand that settles them */
    FB_ANY,
    FB_NEGATION,
    FB_WORD
} fb_expression_kind;

typedef enum { FB_AT_LEAST_ZERO, FB_ABOVE_ZERO_STRICTLY, FB_IS_ZERO, FB_NOT_ZERO } fb_relation;

static inline bool fb_relation_holds(fb_relation relation, int sign)
{
    if (relation == FB_IS_ZERO || relation == FB_NOT_ZERO)
        return (sign == 0) == (relation == FB_IS_ZERO);
    return sign >= (relation == FB_ABOVE_ZERO_STRICTLY);
}

enum { FB_MOST_ARGUMENTS = 64, FB_MOST_PARTS = 1000, FB_LARGEST_EXACT_POWER = 64 };

typedef struct fb_expression fb_expression;

typedef struct {
    const fb_expression *of;
    mpq_srcptr factor;  /* in a sum, and never 0 */
    double top, bottom; /* the same */
} fb_operand;

/* The last three mean what the language says. */
typedef struct {
    unsigned name; /* below 32 */
    unsigned set;
    size_t index;
    const void *detail;
} fb_word;

struct fb_expression {
    fb_expression_kind kind;
    fb_relation relation;
    bool is_test;   /* its value is 1 or 0 */
    bool is_mean;   /* a sum of positive factors that add up to 1, with no constant */
    unsigned words; /* a bit, 1 << name, for each word in it */
    size_t count;
    const fb_operand *operands;
    mpq_srcptr constant;
    double near; /* the constant */
    fb_word word;
    size_t parts; /* nodes, if the tree were written out */
    /* NULL, or a test. Where it holds, the value is infinite, whatever the rest says. Only a
     * comparison takes such a value, so no evaluator meets one. */
    const fb_expression *infinite_if;
    fb_location where;
};

static inline const fb_expression *fb_part(const fb_expression *expression, size_t index)
{
    return expression->operands[index].of;
}

static inline bool fb_is_word(const fb_expression *expression, unsigned name)
{
    return expression->kind == FB_WORD && expression->word.name == name;
}

static inline bool fb_is_zero(const fb_expression *expression)
{
    return expression->kind == FB_CONSTANT && mpq_sgn(expression->constant) == 0;
}

/* Calls `visit` for each part, operands first, until it fails. */
typedef bool (*fb_part_visitor)(void *context, const fb_expression *part);
FB_CHECKED bool fb_visit_parts(const fb_expression *expression, fb_part_visitor visit,
                               void *context);

/* Why an expression has no value. */
typedef enum {
    FB_NO_FAULT,
    FB_EMPTY_SET,
    FB_DIVIDES_BY_ZERO,
    FB_UNDEFINED,
    FB_NEGATIVE,
    FB_NO_FRACTION
} fb_fault_kind;

typedef struct {
    fb_fault_kind kind;
    const fb_expression *part;
} fb_fault;

/* Records it as bad input, at its place in the file. Always false. */
bool fb_fail_with_fault(fb_fault fault);
