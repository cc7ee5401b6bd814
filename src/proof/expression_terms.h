/* An expression as a term of a formula.
 *
 * Where it depends on a test that the positions decide, it takes one way at that fork and notes
 * which. The caller evaluates it again for each other way. */
#pragma once

#include "expression/expression.h"
#include "proof/formula.h"

enum { FB_MOST_FORKS = 128 };

/* A language puts this first in a struct of its own. Start from the first two fields. */
typedef struct fb_term_maker {
    fb_formula *formula;
    fb_term *(*word)(struct fb_term_maker *self, const fb_expression *word);

    struct {
        fb_term *test;
        bool holds;
    } forks[FB_MOST_FORKS];
    size_t passed, planned; /* forks, on the way at hand */

    fb_fault fault;                /* of the expression, on that way */
    const fb_expression *obstacle; /* a part that has no term, and why */
    const char *why;
} fb_term_maker;

/* NULL after a fault or an obstacle, or if memory ran out. */
fb_term *fb_term_of(fb_term_maker *self, const fb_expression *expression);

/* These two return NULL. `why` completes "this ...". */
fb_term *fb_term_fault(fb_term_maker *self, fb_fault_kind kind, const fb_expression *part);
fb_term *fb_term_obstacle(fb_term_maker *self, const fb_expression *part, const char *why);

/* The same for an expression that must be a number on each way. */
mpq_srcptr fb_number_of(fb_term_maker *self, const fb_expression *expression, const char *why);

/* Whether the test holds on the way at hand. `part` is where it stands. */
bool fb_fork(fb_term_maker *self, fb_term *test, const fb_expression *part);

/* Plans the next way that agrees on the first `kept` forks. False if there is none. */
bool fb_next_way(fb_term_maker *self, size_t kept);

/* What holds on the way at hand, from fork `first` on. */
fb_term *fb_way_so_far(const fb_term_maker *self, size_t first);
