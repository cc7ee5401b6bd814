#include "expression/evaluate.h"
#include "support/order.h"

fb_real fb_note_fault(fb_evaluator *self, fb_fault_kind kind, const fb_expression *part)
{
    if (self->fault.kind == FB_NO_FAULT)
        self->fault = (fb_fault){kind, part};
    return (fb_real){NAN, 0};
}

static inline fb_real part_value(fb_evaluator *self, const fb_expression *expression, size_t index)
{
    return fb_real_value(self, fb_part(expression, index));
}

static fb_real checked(fb_evaluator *self, const fb_expression *expression, fb_real real)
{
    return isfinite(real.value) ? real : fb_note_fault(self, FB_UNDEFINED, expression);
}

static fb_real sum_of(fb_evaluator *self, const fb_expression *sum)
{
    fb_real total = fb_real_of(sum->near);
    fb_real first = part_value(self, sum, 0);
    bool are_equal = sum->is_mean; /* then rounding must not move the mean off them */
    for (size_t i = 0; i < sum->count; i++) {
        const fb_operand *term = &sum->operands[i];
        fb_real real = i == 0 ? first : fb_real_value(self, term->of);
        bool is_whole = term->bottom == 1;
        total.value += (is_whole ? real.value : real.value / term->bottom) * term->top;
        total.magnitude +=
            (is_whole ? real.magnitude : real.magnitude / term->bottom) * fabs(term->top);
        are_equal &= real.value == first.value;
    }
    return are_equal ? first : checked(self, sum, total);
}

static fb_real binary_value(fb_evaluator *self, const fb_expression *expression)
{
    fb_real a = part_value(self, expression, 0);
    fb_real b = part_value(self, expression, 1);
    if (expression->kind == FB_PRODUCT)
        return (fb_real){a.value * b.value,
                         a.magnitude * fabs(b.value) + b.magnitude * fabs(a.value)};
    if (expression->kind == FB_QUOTIENT) {
        if (fb_sign_of(b) == 0)
            return fb_note_fault(self, FB_DIVIDES_BY_ZERO, expression);
        double quotient = a.value / b.value;
        return (fb_real){quotient, (a.magnitude + b.magnitude * fabs(quotient)) / fabs(b.value)};
    }
    if (fb_sign_of(a) == 0)
        return b.value < 0 ? fb_note_fault(self, FB_DIVIDES_BY_ZERO, expression)
                           : (fb_real){b.value == 0, 0};
    double power = b.value == 2 ? a.value * a.value : pow(a.value, b.value);
    return (fb_real){power,
                     fabs(power) * fb_larger(1, fabs(b.value) * a.magnitude / fabs(a.value))};
}

static fb_real extreme_of(fb_evaluator *self, const fb_expression *expression)
{
    fb_real best = part_value(self, expression, 0);
    for (size_t i = 1; i < expression->count; i++) {
        fb_real next = part_value(self, expression, i);
        if (expression->kind == FB_MINIMUM ? next.value < best.value : next.value > best.value)
            best = next;
    }
    return best;
}

static fb_real median_of(fb_evaluator *self, const fb_expression *expression)
{
    fb_real sorted[FB_MOST_ARGUMENTS];
    sorted[0] = part_value(self, expression, 0);
    for (size_t i = 1; i < expression->count; i++) {
        fb_real next = part_value(self, expression, i);
        size_t place = i;
        for (; place > 0 && next.value < sorted[place - 1].value; place--)
            sorted[place] = sorted[place - 1];
        sorted[place] = next;
    }
    return sorted[(expression->count - 1) / 2];
}

static bool truth_of(fb_evaluator *self, const fb_expression *test)
{
    if (test->kind == FB_COMPARISON)
        return fb_relation_holds(test->relation, fb_sign_of(part_value(self, test, 0)));
    if (test->kind == FB_NEGATION)
        return part_value(self, test, 0).value == 0;
    bool settles = test->kind == FB_ANY;
    for (size_t i = 0; i < test->count; i++)
        if ((part_value(self, test, i).value != 0) == settles)
            return settles;
    return !settles;
}

fb_real fb_evaluate_operator(fb_evaluator *self, const fb_expression *expression)
{
    switch (expression->kind) {
    case FB_CONSTANT:
        return fb_real_of(expression->near);
    case FB_SUM:
        return sum_of(self, expression);
    case FB_PRODUCT:
    case FB_QUOTIENT:
    case FB_POWER:
        return checked(self, expression, binary_value(self, expression));
    case FB_ABS: {
        if (self->absolute != NULL)
            return self->absolute(self, expression);
        fb_real real = part_value(self, expression, 0);
        return (fb_real){fabs(real.value), real.magnitude};
    }
    case FB_MINIMUM:
    case FB_MAXIMUM:
        return extreme_of(self, expression);
    case FB_MEDIAN:
        return median_of(self, expression);
    case FB_CHOICE:
        return part_value(self, expression, part_value(self, expression, 0).value != 0 ? 1 : 2);
    default:
        return (fb_real){truth_of(self, expression), 0};
    }
}
