/* An expression's value in fractions. */
#pragma once

#include "expression/expression.h"

/* A language puts this first in a struct of its own. */
typedef struct fb_exact_evaluator {
    bool (*word)(struct fb_exact_evaluator *self, const fb_expression *word, mpq_ptr value);
    fb_fault fault;
} fb_exact_evaluator;

/* False after a fault, which it notes but does not record as an error. */
bool fb_evaluate_exactly(fb_exact_evaluator *self, const fb_expression *expression, mpq_ptr value);

/* Always false. */
static inline bool fb_note_exact_fault(fb_exact_evaluator *self, fb_fault_kind kind,
                                       const fb_expression *part)
{
    self->fault = (fb_fault){kind, part};
    return false;
}

/* value = value ^ exponent */
fb_fault_kind fb_raise_exactly(mpq_ptr value, mpq_srcptr exponent);
