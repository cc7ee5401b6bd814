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
