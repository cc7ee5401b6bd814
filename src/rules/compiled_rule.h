/* A rule with its parameters and its number of facilities filled in: what is run, and what is
 * proved. All of it lives in an arena. */
#pragma once

#include "expression/expression.h"
#include "support/wide.h"

#include <facbench/mechanism.h>
#include <math.h>

enum { FB_MOST_SIZE_TESTS = 32 /* in all cases together */, FB_MOST_DRAWN = 4 };

/* The words of the tree, and what each takes from its fb_word. */
typedef enum {
    FB_WORD_SIZE,       /* set */
    FB_WORD_SIZE_BELOW, /* set, and a point as its operand */
    FB_WORD_SIZE_TEST,  /* an fb_size_test, and its number as the index */
    FB_WORD_QUANTILE,   /* set, and an fb_share, or else the share as its operand */
    FB_WORD_FACILITY,   /* index */
    FB_WORD_DOMAIN_END, /* set: the side */
    FB_WORD_PREDICTION, /* index: the facility */
    FB_WORD_DRAWN,      /* index */
    FB_WORD_DRAWN_IN,   /* index and set */
    /* These need sites, and have a side as their set. */
    FB_WORD_OUTER_SITE,
    FB_WORD_SITE_BESIDE, /* a point as its operand */
    FB_WORD_GAP,         /* index: the facility. It is 0 where the next word holds */
    FB_WORD_NO_NEIGHBOUR
} fb_rule_word;

enum { FB_LEFT, FB_RIGHT };

/* From 0 to 1. Two integers, since a rank is worked out for every instance. */
typedef struct {
    int64_t top, bottom;
} fb_share;

/* max(1, ceil(q * count)) */
static inline size_t fb_rank_of(fb_share q, size_t count)
{
    if (q.top == 0)
        return 1;
    if (q.bottom == 2) /* most are medians, and dividing is slow */
        return (count + 1) / 2;
    return (size_t)(((fb_unsigned_wide)count * (uint64_t)q.top + (uint64_t)q.bottom - 1) /
                    (uint64_t)q.bottom);
}

/* About weight . (the three class sizes) + constant. No number is beyond 2^61. */
typedef struct {
    int64_t weight[FB_CLASS_COUNT], constant;
    fb_relation relation;
} fb_size_test;

static inline bool fb_passes_size_test(const fb_size_test *test, const size_t size[FB_CLASS_COUNT])
{
    fb_wide total = test->constant;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        total += (fb_wide)test->weight[c] * (int64_t)size[c];
    return fb_relation_holds(test->relation, (total > 0) - (total < 0));
}

/* If a set in a later step's point is empty, it takes the first step's point. */
typedef struct {
    size_t facility; /* from 0 */
    bool is_far;
    const fb_expression *point;
} fb_rule_step;

/* An agent of the set, with a chance in proportion to her own weight times this one. */
typedef struct {
    const fb_expression *agent; /* FB_WORD_DRAWN, with the set */
    const fb_expression *weight;
} fb_rule_draw;

/* One way to place the facilities. */
typedef struct {
    const fb_expression *chance;
    const fb_rule_draw *draws;
    size_t draw_count;
    const fb_rule_step *steps; /* one per facility, in the order of placing */
} fb_rule_choice;

typedef struct {
    const fb_expression *condition;
    const fb_rule_choice *choices; /* none if the condition never holds */
    size_t choice_count;
    bool is_lottery;
    fb_location where;
} fb_rule_case;

typedef struct {
    size_t facilities;
    const fb_rule_case *cases[2]; /* by the major facility; the first that holds is taken */
    size_t case_count;
    fb_location where;               /* of the cases */
    size_t most_choices, most_drawn; /* of any case, and of any choice */
    unsigned words;                  /* as in an expression */
    const fb_expression *far_point;  /* of some step with `far from`, or NULL */
    bool uses_major;                 /* otherwise the two lists are the same */
    bool is_symmetric;               /* the second list is the first with F1 and F2 exchanged */
    bool drops_terms;                /* some point has a term of weight 0 */
    /* It joins tests on sizes by `and`, has constant chances, and goes near means of quantiles.
     * Such a rule follows any shift and scale, and fails on no instance once its coverage is
     * checked. */
    bool is_by_quantiles;
} fb_compiled_rule;

/* Calls `visit` for each part of each expression, until it fails. */
FB_CHECKED bool fb_visit_rule(const fb_compiled_rule *rule, fb_part_visitor visit, void *context);

/* The first word with one of these names, a bit each; or NULL. */
const fb_expression *fb_find_word(const fb_compiled_rule *rule, unsigned names);

/* The tests that `and` joins: one for a test of another kind, and none for a constant. */
static inline size_t fb_conjunct_count(const fb_expression *test)
{
    return test->kind == FB_ALL ? test->count : test->kind != FB_CONSTANT;
}

static inline const fb_expression *fb_conjunct(const fb_expression *test, size_t index)
{
    return test->kind == FB_ALL ? fb_part(test, index) : test;
}

static inline bool fb_is_plain_quantile(const fb_expression *point)
{
    return fb_is_word(point, FB_WORD_QUANTILE) && point->count == 0;
}

enum { FB_WORDS_OF_SIZES = 1 << FB_WORD_SIZE | 1 << FB_WORD_SIZE_TEST | 1 << FB_WORD_DRAWN_IN };

/* abs(A - B) of two points. In a condition, a chance or a weight it is their distance, in any
 * space. */
static inline bool fb_is_distance(const fb_expression *expression)
{
    const fb_expression *sum = expression->kind == FB_ABS ? fb_part(expression, 0) : expression;
    if (sum == expression || sum->kind != FB_SUM || sum->count != 2 || sum->near != 0)
        return false;
    const fb_operand *terms = sum->operands;
    return fabs(terms[0].top) == terms[0].bottom && terms[0].top == -terms[1].top &&
           terms[0].bottom == terms[1].bottom &&
           terms[0].of->words & ~(unsigned)FB_WORDS_OF_SIZES &&
           terms[1].of->words & ~(unsigned)FB_WORDS_OF_SIZES;
}
