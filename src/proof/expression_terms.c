#include "proof/expression_terms.h"
#include "expression/evaluate_exactly.h"
#include "proof/agent_terms.h"

fb_term *fb_term_fault(fb_term_maker *self, fb_fault_kind kind, const fb_expression *part)
{
    self->fault = (fb_fault){kind, part};
    return NULL;
}

fb_term *fb_term_obstacle(fb_term_maker *self, const fb_expression *part, const char *why)
{
    if (self->obstacle == NULL) {
        self->obstacle = part;
        self->why = why;
    }
    return NULL;
}

bool fb_fork(fb_term_maker *self, fb_term *test, const fb_expression *part)
{
    if (fb_is_constant(test))
        return fb_holds(test);
    for (size_t i = 0; i < self->passed; i++)
        if (self->forks[i].test == test)
            return self->forks[i].holds;
    if (self->passed == FB_MOST_FORKS)
        return fb_term_obstacle(self, part, "comes after too many tests on positions") != NULL;
    if (self->passed == self->planned)
        self->forks[self->planned++].holds = true;
    self->forks[self->passed].test = test;
    return self->forks[self->passed++].holds;
}

bool fb_next_way(fb_term_maker *self, size_t kept)
{
    while (self->planned > kept && !self->forks[self->planned - 1].holds)
        self->planned--;
    self->passed = kept;
    if (self->planned == kept || self->obstacle != NULL || self->formula->failed)
        return false;
    self->forks[self->planned - 1].holds = false;
    return true;
}

fb_term *fb_way_so_far(const fb_term_maker *self, size_t first)
{
    fb_term *all = fb_number(self->formula, FB_TRUTH, 1, 1);
    for (size_t i = first; i < self->passed; i++) {
        fb_term *test = fb_shared(self->forks[i].test);
        all = fb_and(all, self->forks[i].holds ? test : fb_not(test));
    }
    return all;
}

mpq_srcptr fb_number_of(fb_term_maker *self, const fb_expression *expression, const char *why)
{
    fb_term *term = fb_term_of(self, expression);
    if (term != NULL && !fb_is_constant(term))
        term = fb_term_obstacle(self, expression, why);
    return term == NULL ? NULL : term->value;
}

static fb_term *quotient_or_power(fb_term_maker *self, const fb_expression *expression, fb_term *a,
                                  fb_term *b)
{
    bool divides = expression->kind == FB_QUOTIENT;
    if (!fb_is_constant(b) || (!divides && !fb_is_constant(a)))
        return fb_term_obstacle(
            self, expression,
            divides ? "divides by a length, which is not piecewise linear"
                    : "is a power with a length in it, which is not piecewise linear");
    mpq_t value;
    mpq_t minus_one;
    mpq_inits(value, minus_one, NULL);
    mpq_set(value, divides ? b->value : a->value);
    mpq_set_si(minus_one, -1, 1);
    fb_fault_kind fault = fb_raise_exactly(value, divides ? minus_one : b->value);
    fb_term *term = fault == FB_NO_FRACTION ? fb_term_obstacle(self, expression, "is no fraction")
                    : fault != FB_NO_FAULT  ? fb_term_fault(self, fault, expression)
                    : divides               ? fb_times(value, a)
                                            : fb_length(self->formula, value);
    mpq_clears(value, minus_one, NULL);
    return term;
}

/* Takes operand `index`, whose term is `next`, into the term so far. */
static fb_term *take_operand(fb_term_maker *self, const fb_expression *expression, size_t index,
                             fb_term *so_far, fb_term *next)
{
    if (expression->kind == FB_SUM)
        return fb_plus(so_far, fb_times(expression->operands[index].factor, next));
    if (so_far == NULL)
        return next;
    if (expression->kind == FB_MINIMUM || expression->kind == FB_MAXIMUM)
        return fb_apply(expression->kind == FB_MINIMUM ? FB_SMALLER : FB_LARGER, so_far, next);
    if (expression->kind != FB_PRODUCT)
        return quotient_or_power(self, expression, so_far, next);
    if (fb_is_constant(so_far) || fb_is_constant(next))
        return fb_is_constant(next) ? fb_times(next->value, so_far) : fb_times(so_far->value, next);
    return fb_term_obstacle(self, expression,
                            "multiplies two lengths, which is not piecewise linear");
}

static fb_term *fold_operands(fb_term_maker *self, const fb_expression *expression)
{
    bool has_constant = expression->constant != NULL && mpq_sgn(expression->constant) != 0;
    fb_term *so_far = has_constant ? fb_length(self->formula, expression->constant) : NULL;
    for (size_t i = 0; i < expression->count; i++) {
        fb_term *next = fb_term_of(self, fb_part(expression, i));
        if (next == NULL || (so_far = take_operand(self, expression, i, so_far, next)) == NULL)
            return NULL;
    }
    return so_far;
}

static fb_term *median_of(fb_term_maker *self, const fb_expression *expression)
{
    fb_term *sorted[FB_MOST_ARGUMENTS] = {0};
    for (size_t i = 0; i < expression->count; i++) {
        fb_term *next = fb_term_of(self, fb_part(expression, i));
        if (next == NULL)
            return NULL;
        next = fb_shared(next);
        fb_merge_terms(sorted, i, &next, 1);
    }
    return sorted[(expression->count - 1) / 2];
}

/* An operand's fault counts only where those before it have not settled the test. */
static fb_term *joined(fb_term_maker *self, const fb_expression *test)
{
    bool settles = test->kind == FB_ANY;
    fb_term *so_far = fb_number(self->formula, FB_TRUTH, !settles, 1);
    for (size_t i = 0; i < test->count && !(fb_is_constant(so_far) && fb_holds(so_far) == settles);
         i++) {
        fb_term *next = fb_term_of(self, fb_part(test, i));
        if (next == NULL && (self->obstacle != NULL || fb_fork(self, so_far, test) != settles))
            return NULL;
        self->fault.kind = FB_NO_FAULT;
        so_far = next == NULL ? fb_number(self->formula, FB_TRUTH, settles, 1)
                              : fb_apply(settles ? FB_OR : FB_AND, so_far, next);
    }
    return so_far;
}

static fb_term *compared(fb_relation relation, fb_term *value)
{
    fb_term *zero = fb_number(value->formula, FB_LENGTH, 0, 1);
    if (relation == FB_IS_ZERO || relation == FB_NOT_ZERO)
        return relation == FB_IS_ZERO ? fb_equal(zero, value) : fb_not(fb_equal(zero, value));
    return relation == FB_AT_LEAST_ZERO ? fb_at_most(zero, value) : fb_less(zero, value);
}

static fb_term *make_term(fb_term_maker *self, const fb_expression *expression)
{
    fb_expression_kind kind = expression->kind;
    if (kind == FB_CONSTANT)
        return expression->is_test ? fb_number(self->formula, FB_TRUTH, !fb_is_zero(expression), 1)
                                   : fb_length(self->formula, expression->constant);
    if (kind == FB_WORD)
        return self->word(self, expression);
    if (kind == FB_MEDIAN)
        return median_of(self, expression);
    if (kind == FB_ALL || kind == FB_ANY)
        return joined(self, expression);
    if (kind == FB_CHOICE) {
        fb_term *test = fb_term_of(self, fb_part(expression, 0));
        return test == NULL
                   ? NULL
                   : fb_term_of(self, fb_part(expression, fb_fork(self, test, expression) ? 1 : 2));
    }
    fb_term *value = fold_operands(self, expression);
    if (value == NULL || kind == FB_ABS)
        return value == NULL ? NULL : fb_absolute(value);
    return kind == FB_NEGATION     ? fb_not(value)
           : kind == FB_COMPARISON ? compared(expression->relation, value)
                                   : value;
}

fb_term *fb_term_of(fb_term_maker *self, const fb_expression *expression)
{
    fb_term *term = make_term(self, expression);
    return self->formula->failed || self->obstacle != NULL ? NULL : term;
}
