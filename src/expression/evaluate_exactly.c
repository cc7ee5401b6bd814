#include "expression/evaluate_exactly.h"

enum { MOST_BITS = 1 << 20 };

fb_fault_kind fb_raise_exactly(mpq_ptr value, mpq_srcptr exponent)
{
    mpz_ptr top = mpq_numref(value);
    mpz_ptr bottom = mpq_denref(value);
    if (mpq_sgn(value) == 0 && mpq_sgn(exponent) < 0)
        return FB_DIVIDES_BY_ZERO;
    if (mpq_sgn(value) < 0 && !fb_is_whole(exponent))
        return FB_UNDEFINED;
    if (mpz_cmpabs_ui(mpq_numref(exponent), FB_LARGEST_EXACT_POWER) > 0 ||
        !mpz_fits_ulong_p(mpq_denref(exponent)))
        return FB_NO_FRACTION;
    unsigned long root = mpz_get_ui(mpq_denref(exponent));
    unsigned long power = mpz_get_ui(mpq_numref(exponent));
    if ((mpz_sizeinbase(top, 2) + mpz_sizeinbase(bottom, 2)) * power > MOST_BITS ||
        !mpz_root(top, top, root) || !mpz_root(bottom, bottom, root))
        return FB_NO_FRACTION;
    mpz_pow_ui(top, top, power);
    mpz_pow_ui(bottom, bottom, power);
    if (mpq_sgn(exponent) < 0)
        mpq_inv(value, value);
    return FB_NO_FAULT;
}

/* Takes operand `index`, whose value is `next`, into the value so far. */
static fb_fault_kind take_operand(const fb_expression *expression, size_t index, mpq_ptr value,
                                  mpq_srcptr next)
{
    fb_expression_kind kind = expression->kind;
    if (kind == FB_SUM)
        fb_add_product(value, expression->operands[index].factor, next);
    else if (index == 0 || (kind == FB_MINIMUM && mpq_cmp(next, value) < 0) ||
             (kind == FB_MAXIMUM && mpq_cmp(next, value) > 0))
        mpq_set(value, next);
    else if (kind == FB_PRODUCT)
        mpq_mul(value, value, next);
    else if (kind == FB_POWER)
        return fb_raise_exactly(value, next);
    else if (kind == FB_QUOTIENT && mpq_sgn(next) == 0)
        return FB_DIVIDES_BY_ZERO;
    else if (kind == FB_QUOTIENT)
        mpq_div(value, value, next);
    return FB_NO_FAULT;
}

static bool fold_operands(fb_exact_evaluator *self, const fb_expression *expression, mpq_ptr value)
{
    mpq_t next;
    mpq_init(next);
    if (expression->constant != NULL)
        mpq_set(value, expression->constant);
    bool ok = true;
    for (size_t i = 0; ok && i < expression->count; i++) {
        ok = fb_evaluate_exactly(self, fb_part(expression, i), next);
        fb_fault_kind fault = ok ? take_operand(expression, i, value, next) : FB_NO_FAULT;
        ok = ok && (fault == FB_NO_FAULT || fb_note_exact_fault(self, fault, expression));
    }
    mpq_clear(next);
    return ok;
}

static bool find_median(fb_exact_evaluator *self, const fb_expression *expression, mpq_ptr value)
{
    mpq_t sorted[FB_MOST_ARGUMENTS];
    bool ok = true;
    for (size_t i = 0; i < expression->count; i++) {
        mpq_init(sorted[i]);
        ok = ok && fb_evaluate_exactly(self, fb_part(expression, i), sorted[i]);
        for (size_t k = i; ok && k > 0 && mpq_cmp(sorted[k - 1], sorted[k]) > 0; k--)
            mpq_swap(sorted[k - 1], sorted[k]);
    }
    for (size_t i = 0; i < expression->count; i++) {
        if (ok && i == (expression->count - 1) / 2)
            mpq_set(value, sorted[i]);
        mpq_clear(sorted[i]);
    }
    return ok;
}

bool fb_evaluate_exactly(fb_exact_evaluator *self, const fb_expression *expression, mpq_ptr value)
{
    fb_expression_kind kind = expression->kind;
    if (kind == FB_WORD)
        return self->word(self, expression, value);
    if (kind == FB_MEDIAN)
        return find_median(self, expression, value);
    if (kind == FB_CHOICE)
        return fb_evaluate_exactly(self, fb_part(expression, 0), value) &&
               fb_evaluate_exactly(self, fb_part(expression, mpq_sgn(value) != 0 ? 1 : 2), value);
    if (kind == FB_ALL || kind == FB_ANY) {
        for (size_t i = 0; i < expression->count; i++) {
            if (!fb_evaluate_exactly(self, fb_part(expression, i), value))
                return false;
            if ((mpq_sgn(value) != 0) == (kind == FB_ANY))
                break;
        }
        return true;
    }
    if (!fold_operands(self, expression, value))
        return false;
    if (kind == FB_ABS)
        mpq_abs(value, value);
    if (kind == FB_COMPARISON || kind == FB_NEGATION)
        mpq_set_ui(value,
                   fb_relation_holds(kind == FB_NEGATION ? FB_IS_ZERO : expression->relation,
                                     mpq_sgn(value)),
                   1);
    return true;
}
