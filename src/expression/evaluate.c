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

static inline fb_real plus_term(fb_real total, const fb_operand *term, fb_real real)
{
    bool is_whole = term->bottom == 1;
    return (fb_real){total.value + (is_whole ? real.value : real.value / term->bottom) * term->top,
                     total.magnitude + (is_whole ? real.magnitude : real.magnitude / term->bottom) *
                                           fabs(term->top)};
}

static fb_real sum_of(fb_evaluator *self, const fb_expression *sum)
{
    fb_real total = fb_real_of(sum->near);
    fb_real first = part_value(self, sum, 0);
    bool are_equal = sum->is_mean; /* then rounding must not move the mean off them */
    for (size_t i = 0; i < sum->count; i++) {
        fb_real real = i == 0 ? first : part_value(self, sum, i);
        total = plus_term(total, &sum->operands[i], real);
        are_equal &= real.value == first.value;
    }
    return are_equal ? first : checked(self, sum, total);
}

static inline fb_real combined(fb_evaluator *self, const fb_expression *expression, fb_real a,
                               fb_real b)
{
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
    case FB_POWER: {
        fb_real first = part_value(self, expression, 0);
        return checked(self, expression,
                       combined(self, expression, first, part_value(self, expression, 1)));
    }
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

static void sums_in_rows(fb_row_evaluator *self, const fb_expression *sum, fb_rows rows,
                         fb_real *values)
{
    fb_real terms[FB_MOST_ROWS];
    for (size_t row = 0; row < rows.count; row++)
        values[row] = fb_real_of(sum->near);
    for (size_t i = 0; i < sum->count; i++) {
        const fb_operand term = sum->operands[i];
        fb_real_values(self, term.of, rows, terms);
        for (size_t row = 0; row < rows.count; row++)
            values[row] = plus_term(values[row], &term, terms[row]);
    }
    for (size_t row = 0; row < rows.count; row++)
        values[row] = checked(&self->evaluator, sum, values[row]);
}

static void combined_in_rows(fb_row_evaluator *self, const fb_expression *expression, fb_rows rows,
                             fb_real *values)
{
    fb_real seconds[FB_MOST_ROWS];
    fb_real_values(self, fb_part(expression, 0), rows, values);
    fb_real_values(self, fb_part(expression, 1), rows, seconds);
    for (size_t row = 0; row < rows.count; row++)
        values[row] = checked(&self->evaluator, expression,
                              combined(&self->evaluator, expression, values[row], seconds[row]));
}

void fb_real_values(fb_row_evaluator *self, const fb_expression *expression, fb_rows rows,
                    fb_real *values)
{
    if (expression->kind == FB_WORD)
        self->words(self, expression, rows, values);
    else if (expression->kind == FB_CONSTANT)
        for (size_t row = 0; row < rows.count; row++)
            values[row] = fb_real_of(expression->near);
    else if (expression->kind == FB_SUM && !expression->is_mean)
        sums_in_rows(self, expression, rows, values);
    else if (expression->kind == FB_PRODUCT || expression->kind == FB_QUOTIENT ||
             expression->kind == FB_POWER)
        combined_in_rows(self, expression, rows, values);
    else
        for (size_t row = 0; row < rows.count; row++) {
            self->row = rows.first + row;
            values[row] = fb_evaluate_operator(&self->evaluator, expression);
        }
}
