/* A question in linear arithmetic, as terms that can be written for a solver and evaluated.
 *
 * Like fb_text, a formula remembers a failed allocation, so that building one needs one check.
 * What is constant is worked out at once, and terms that are built alike are the same pointer. */
#pragma once

#include "support/fractions.h"

typedef enum { FB_LENGTH, FB_COUNT, FB_TRUTH } fb_sort_of_term; /* Real, Int and Bool */

typedef enum {
    FB_NUMBER,
    FB_UNKNOWN,
    FB_NAMED, /* its operand, under a name */
    FB_PLUS,
    FB_MINUS,
    FB_TIMES, /* the first operand is a number */
    FB_ABSOLUTE,
    FB_LARGER,
    FB_SMALLER,
    FB_IF,
    FB_AT_MOST,
    FB_LESS,
    FB_EQUAL,
    FB_AND,
    FB_OR,
    FB_NOT
} fb_operator;

typedef struct fb_formula fb_formula;

typedef struct fb_term {
    fb_formula *formula;
    fb_operator operation;
    fb_sort_of_term sort;
    struct fb_term *operands[3];
    const char *name;
    size_t number; /* among the formula's terms */
    size_t column; /* of an unknown length, among them */
    mpq_ptr value; /* 1 or 0 for a truth; current after fb_evaluate_formula */
    bool is_visited;
    struct fb_term *next; /* with the same hash */
} fb_term;

/* In the order of writing: a remark, an unknown or named term, or a requirement. */
typedef struct {
    const char *remark;
    fb_term *term;
    bool is_required;
} fb_statement;

enum { FB_TERM_BUCKETS = 1024 };

/* It must not move once started. */
struct fb_formula {
    fb_pool pool;
    fb_term **terms; /* operands come before what uses them */
    size_t term_count, length_count;
    fb_statement *statements;
    size_t statement_count;
    fb_term *by_hash[FB_TERM_BUCKETS]; /* so that equal terms are one */
    fb_term stand_in;                  /* for a term that could not be made */
    bool failed;
};

void fb_formula_start(fb_formula *formula);
FB_CHECKED bool fb_formula_ok(const fb_formula *formula);
void fb_formula_free(fb_formula *formula);

FB_PRINTF(2) void fb_remark(fb_formula *formula, const char *format, ...);
FB_PRINTF(3) fb_term *fb_unknown(fb_formula *formula, fb_sort_of_term sort, const char *name, ...);
FB_PRINTF(2) fb_term *fb_named(fb_term *term, const char *name, ...);
/* The term under some name, for one that is used often. */
fb_term *fb_shared(fb_term *term);

void fb_require(fb_term *condition); /* NULL requires nothing */

fb_term *fb_number(fb_formula *formula, fb_sort_of_term sort, int64_t top, int64_t bottom);
fb_term *fb_length(fb_formula *formula, mpq_srcptr value);

fb_term *fb_times(mpq_srcptr factor, fb_term *term);
fb_term *fb_times_fraction(int64_t top, int64_t bottom, fb_term *term);
fb_term *fb_absolute(fb_term *term);

fb_term *fb_if(fb_term *condition, fb_term *then, fb_term *otherwise);
fb_term *fb_not(fb_term *condition);
fb_term *fb_term_distance(fb_term *a, fb_term *b);

/* An operator of two operands. If one of them is NULL it gives the other, which starts a sum. */
fb_term *fb_apply(fb_operator operation, fb_term *a, fb_term *b);

/* Sets every term's value from those of the unknowns. True if all requirements hold. */
bool fb_evaluate_formula(fb_formula *formula);

static inline bool fb_is_constant(const fb_term *term)
{
    return term->operation == FB_NUMBER && term->value != NULL;
}

static inline bool fb_holds(const fb_term *condition)
{
    return mpq_sgn(condition->value) != 0;
}

static inline fb_term *fb_plus(fb_term *a, fb_term *b)
{
    return fb_apply(FB_PLUS, a, b);
}

static inline fb_term *fb_at_most(fb_term *a, fb_term *b)
{
    return fb_apply(FB_AT_MOST, a, b);
}

static inline fb_term *fb_less(fb_term *a, fb_term *b)
{
    return fb_apply(FB_LESS, a, b);
}

static inline fb_term *fb_equal(fb_term *a, fb_term *b)
{
    return fb_apply(FB_EQUAL, a, b);
}

static inline fb_term *fb_and(fb_term *a, fb_term *b)
{
    return fb_apply(FB_AND, a, b);
}

static inline fb_term *fb_or(fb_term *a, fb_term *b)
{
    return fb_apply(FB_OR, a, b);
}

static inline fb_term *fb_implies(fb_term *condition, fb_term *consequence)
{
    return condition == NULL ? consequence : fb_or(fb_not(condition), consequence);
}
