/* An expression's value in doubles. Decimals mean what they say, so 0.1 + 0.2 == 0.3 holds. */
#pragma once

#include "expression/expression.h"

#include <float.h>
#include <math.h>

/* How far apart two results may lie by rounding alone, if their operands had this magnitude. */
static inline double fb_rounding(double magnitude)
{
    return 4 * DBL_EPSILON * magnitude;
}

typedef struct {
    double value;
    double magnitude; /* of what it was made from; 0 if it is exact */
} fb_real;

static inline fb_real fb_real_of(double value)
{
    return (fb_real){value, fabs(value)};
}

/* 0 also where only rounding keeps it from 0. */
static inline int fb_sign_of(fb_real real)
{
    double slack = fb_rounding(real.magnitude) / 2;
    return (real.value > slack) - (real.value < -slack);
}

/* A language puts this first in a struct of its own. */
typedef struct fb_evaluator {
    fb_real (*word)(struct fb_evaluator *self, const fb_expression *word);
    fb_fault fault; /* the first; once there is one, values mean nothing */
    /* Optional: takes the place of abs, for a language where that can be a distance. */
    fb_real (*absolute)(struct fb_evaluator *self, const fb_expression *expression);
} fb_evaluator;

/* Notes a fault, and returns NaN. */
fb_real fb_note_fault(fb_evaluator *self, fb_fault_kind kind, const fb_expression *part);

fb_real fb_evaluate_operator(fb_evaluator *self, const fb_expression *expression);

static inline fb_real fb_real_value(fb_evaluator *self, const fb_expression *expression)
{
    return expression->kind == FB_WORD ? self->word(self, expression)
                                       : fb_evaluate_operator(self, expression);
}

/* For words that have a value in each of many rows, as a cost has for each agent. Going through the
 * tree once for several rows is much quicker, and gives the same values. */
enum { FB_MOST_ROWS = 32 };

typedef struct {
    size_t first, count;
} fb_rows;

typedef struct fb_row_evaluator {
    fb_evaluator evaluator;
    size_t row; /* that its `word` is asked about */
    void (*words)(struct fb_row_evaluator *self, const fb_expression *word, fb_rows rows,
                  fb_real *values);
} fb_row_evaluator;

void fb_real_values(fb_row_evaluator *self, const fb_expression *expression, fb_rows rows,
                    fb_real *values);
