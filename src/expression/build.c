#include "expression/build.h"
#include "expression/evaluate_exactly.h"

enum { MOST_MADE = 50000, MOST_BITS = 4000 };

static fb_expression *make_node(fb_builder *self, fb_expression_kind kind,
                                const fb_operand *operands, size_t count)
{
    fb_expression node = {
        .kind = kind, .count = count, .operands = operands, .parts = 1, .where = self->where};
    for (size_t i = 0; i < count; i++) {
        node.words |= operands[i].of->words;
        node.parts += operands[i].of->parts;
    }
    node.is_test = kind >= FB_COMPARISON && kind <= FB_NEGATION;
    self->made += 1 + count;
    if (node.parts <= FB_MOST_PARTS && self->made <= MOST_MADE)
        return fb_arena_copy(self->arena, &node, 1, sizeof node);
    fb_fail_at(self->where,
               "this is too large; an expression has at most 1,000 parts, and a file about 50,000");
    return NULL;
}

static fb_expression *make_over(fb_builder *self, fb_expression_kind kind,
                                const fb_expression *const *parts, size_t count)
{
    fb_operand *operands = fb_arena_allocate(self->arena, count + 1, sizeof *operands);
    for (size_t i = 0; operands != NULL && i < count; i++)
        if ((operands[i].of = parts[i]) == NULL)
            return NULL;
    return operands == NULL ? NULL : make_node(self, kind, operands, count);
}

static mpq_srcptr keep(fb_builder *self, mpq_srcptr value)
{
    if (mpz_sizeinbase(mpq_numref(value), 2) + mpz_sizeinbase(mpq_denref(value), 2) <= MOST_BITS)
        return fb_keep_fraction(self->arena, value);
    fb_fail_at(self->where, "this needs a number of far too many digits; use simpler fractions");
    return NULL;
}

static fb_expression *with_constant(fb_builder *self, fb_expression *node, mpq_srcptr value)
{
    if (node == NULL || (node->constant = keep(self, value)) == NULL)
        return NULL;
    node->near = fb_double_of(value);
    return node;
}

const fb_expression *fb_make_constant(fb_builder *self, mpq_srcptr value)
{
    return with_constant(self, make_node(self, FB_CONSTANT, NULL, 0), value);
}

static fb_expression *make_fraction(fb_builder *self, int64_t top, int64_t bottom)
{
    mpq_t value;
    mpq_init(value);
    fb_set_fraction(value, top, bottom);
    fb_expression *node = with_constant(self, make_node(self, FB_CONSTANT, NULL, 0), value);
    mpq_clear(value);
    return node;
}

const fb_expression *fb_make_fraction(fb_builder *self, int64_t top, int64_t bottom)
{
    return make_fraction(self, top, bottom);
}

const fb_expression *fb_make_truth(fb_builder *self, bool holds)
{
    fb_expression *node = make_fraction(self, holds, 1);
    if (node != NULL)
        node->is_test = true;
    return node;
}

bool fb_check_finite(const fb_expression *value)
{
    return value->infinite_if == NULL ||
           fb_fail_at(value->where, "a gap can be infinite, so it is only for comparing, as in "
                                    "gap_left(f1) <= 2 * gap_right(f1)");
}

fb_expression *fb_make_word(fb_builder *self, fb_word word, const fb_expression *const *operands,
                            size_t count)
{
    fb_expression *node = make_over(self, FB_WORD, operands, count);
    if (node == NULL)
        return NULL;
    node->word = word;
    node->words |= 1U << word.name;
    return node;
}

/* Adds factor * part to a sum that is being made. */
static bool add_term(fb_builder *self, fb_operand *terms, size_t *count, mpq_srcptr factor,
                     const fb_expression *part)
{
    self->drops_terms |= mpq_sgn(factor) == 0;
    if (mpq_sgn(factor) == 0)
        return true;
    mpq_t top;
    mpq_init(top);
    mpq_set_z(top, mpq_numref(factor));
    fb_operand *term = &terms[(*count)++];
    *term = (fb_operand){part, keep(self, factor), fb_double_of(top), 0};
    mpq_set_z(top, mpq_denref(factor));
    term->bottom = fb_double_of(top);
    mpq_clear(top);
    return term->factor != NULL;
}

static const fb_expression *finish_sum(fb_builder *self, const fb_operand *terms, size_t count,
                                       mpq_srcptr constant)
{
    mpq_t total;
    mpq_init(total);
    bool is_mean = mpq_sgn(constant) == 0;
    for (size_t i = 0; i < count; i++) {
        is_mean = is_mean && mpq_sgn(terms[i].factor) > 0;
        mpq_add(total, total, terms[i].factor);
    }
    is_mean = is_mean && mpq_cmp_ui(total, 1, 1) == 0;
    mpq_clear(total);
    if (is_mean && count == 1)
        return terms[0].of;
    fb_expression *sum = with_constant(
        self, make_node(self, count == 0 ? FB_CONSTANT : FB_SUM, terms, count), constant);
    if (sum != NULL)
        sum->is_mean = is_mean;
    return sum;
}

/* scale * (the sum of the parts), with the sums among them opened. */
static const fb_expression *make_sum(fb_builder *self, mpq_srcptr scale,
                                     const fb_expression *const *parts, size_t count)
{
    size_t room = 1;
    for (size_t i = 0; i < count; i++)
        room += parts[i]->kind == FB_SUM ? parts[i]->count : 1;
    fb_operand *terms = fb_arena_allocate(self->arena, room, sizeof *terms);
    mpq_t constant;
    mpq_t factor;
    mpq_inits(constant, factor, NULL);
    size_t used = 0;
    bool ok = terms != NULL;
    for (const fb_expression *const *part = parts; ok && part < parts + count; part++) {
        if ((*part)->kind != FB_SUM && (*part)->kind != FB_CONSTANT) {
            ok = add_term(self, terms, &used, scale, *part);
            continue;
        }
        fb_add_product(constant, scale, (*part)->constant);
        for (size_t k = 0; ok && k < (*part)->count; k++) {
            mpq_mul(factor, scale, (*part)->operands[k].factor);
            ok = add_term(self, terms, &used, factor, fb_part(*part, k));
        }
    }
    const fb_expression *sum = ok ? finish_sum(self, terms, used, constant) : NULL;
    mpq_clears(constant, factor, NULL);
    return sum;
}

/* Sums, and products and quotients with a constant. NULL `constant` is 1. */
static const fb_expression *make_linear(fb_builder *self, const fb_expression *constant,
                                        bool divides, const fb_expression *const *parts,
                                        size_t count)
{
    mpq_t scale;
    mpq_init(scale);
    mpq_set_ui(scale, 1, 1);
    if (constant != NULL)
        (divides ? mpq_div : mpq_mul)(scale, scale, constant->constant);
    const fb_expression *sum = make_sum(self, scale, parts, count);
    mpq_clear(scale);
    return sum;
}

/* Leaves out the operands that settle nothing. A constant that settles all stands alone. */
static const fb_expression *make_joined(fb_builder *self, fb_expression_kind kind,
                                        const fb_expression *const *parts, size_t count)
{
    const fb_expression *open[FB_MOST_PARTS];
    size_t used = 0;
    for (size_t i = 0; i < count; i++)
        if (parts[i]->kind != FB_CONSTANT)
            open[used++] = parts[i];
        else if (fb_is_zero(parts[i]) == (kind == FB_ALL))
            return parts[i];
    if (used < 2)
        return used == 1 ? open[0] : fb_make_truth(self, kind == FB_ALL);
    return make_over(self, kind, open, used);
}

/* One that fails, such as 1/0, stays as it is: it may lie in a choice that is never taken. */
static const fb_expression *folded(fb_builder *self, const fb_expression *node)
{
    if (node == NULL || node->words != 0)
        return node;
    mpq_t value;
    mpq_init(value);
    if (fb_evaluate_exactly(&(fb_exact_evaluator){0}, node, value))
        node = node->is_test ? fb_make_truth(self, mpq_sgn(value) != 0)
                             : fb_make_constant(self, value);
    mpq_clear(value);
    return node;
}

static const fb_expression *make_finite(fb_builder *self, fb_expression_kind kind,
                                        const fb_expression *const *parts, size_t count)
{
    bool is_first_constant = parts[0]->kind == FB_CONSTANT;
    if (kind == FB_SUM)
        return make_linear(self, NULL, false, parts, count);
    if (kind == FB_PRODUCT && (is_first_constant || parts[1]->kind == FB_CONSTANT))
        return make_linear(self, parts[!is_first_constant], false, &parts[is_first_constant], 1);
    if (kind == FB_QUOTIENT && parts[1]->kind == FB_CONSTANT && !fb_is_zero(parts[1]))
        return make_linear(self, parts[1], true, parts, 1);
    if (kind == FB_CHOICE && is_first_constant)
        return parts[fb_is_zero(parts[0]) ? 2 : 1];
    if (kind == FB_ALL || kind == FB_ANY)
        return make_joined(self, kind, parts, count);
    return folded(self, make_over(self, kind, parts, count));
}

static const fb_expression *infinity_test(fb_builder *self, const fb_expression *value)
{
    return value->infinite_if != NULL ? value->infinite_if : fb_make_truth(self, false);
}

static const fb_expression *with_infinity(fb_builder *self, const fb_expression *value,
                                          const fb_expression *test)
{
    fb_expression *copy =
        value == NULL || test == NULL ? NULL : fb_arena_copy(self->arena, value, 1, sizeof *value);
    if (copy != NULL)
        copy->infinite_if = fb_is_zero(test) ? NULL : test;
    return copy;
}

static const fb_expression *finite_part(fb_builder *self, const fb_expression *value)
{
    return with_infinity(self, value, fb_make_truth(self, false));
}

static const fb_expression *choose(fb_builder *self, const fb_expression *test,
                                   const fb_expression *a, const fb_expression *b)
{
    return fb_make(self, FB_CHOICE, (const fb_expression *[]){test, a, b}, 3);
}

/* Of two operands, one or both of which can be infinite. */
static const fb_expression *make_unbounded(fb_builder *self, fb_expression_kind kind,
                                           const fb_expression *a, const fb_expression *b)
{
    const fb_expression *factor = kind == FB_PRODUCT && a->infinite_if == NULL ? a : b;
    bool scales = (kind == FB_PRODUCT || kind == FB_QUOTIENT) && factor->kind == FB_CONSTANT &&
                  factor->near > 0;
    if (!scales && kind != FB_SUM && kind != FB_MINIMUM && kind != FB_MAXIMUM) {
        (void)fb_check_finite(a->infinite_if != NULL ? a : b);
        return NULL;
    }
    const fb_expression *tests[] = {infinity_test(self, a), infinity_test(self, b)};
    a = finite_part(self, a);
    b = finite_part(self, b);
    const fb_expression *value = fb_make_pair(self, kind, a, b);
    if (kind == FB_MINIMUM)
        value = choose(self, tests[0], b, choose(self, tests[1], a, value));
    return with_infinity(self, value,
                         fb_make(self, kind == FB_MINIMUM ? FB_ALL : FB_ANY, tests, 2));
}

const fb_expression *fb_make(fb_builder *self, fb_expression_kind kind,
                             const fb_expression *const *operands, size_t count)
{
    const fb_expression *unbounded = NULL;
    for (size_t i = 0; i < count; i++) {
        if (operands[i] == NULL)
            return NULL;
        unbounded = operands[i]->infinite_if != NULL ? operands[i] : unbounded;
    }
    if (unbounded == NULL)
        return make_finite(self, kind, operands, count);
    if (count == 1)
        return kind == FB_SUM || fb_check_finite(unbounded) ? unbounded : NULL;
    if (kind == FB_CHOICE && !fb_check_finite(unbounded))
        return NULL;
    const fb_expression *result = operands[0];
    for (size_t i = 1; result != NULL && i < count; i++)
        result = make_unbounded(self, kind, result, operands[i]);
    return result;
}

const fb_expression *fb_make_negative(fb_builder *self, const fb_expression *value)
{
    return fb_make_pair(self, FB_PRODUCT, fb_make_fraction(self, -1, 1), value);
}

static const fb_expression *negation(fb_builder *self, const fb_expression *test)
{
    return fb_make(self, FB_NEGATION, &test, 1);
}

static const fb_expression *compare_unbounded(fb_builder *self, const fb_expression *left,
                                              const fb_expression *right, fb_relation relation)
{
    const fb_expression *high = infinity_test(self, left);
    const fb_expression *low = infinity_test(self, right);
    const fb_expression *finite =
        fb_make_comparison(self, finite_part(self, left), finite_part(self, right), relation);
    const fb_expression *ways[][3] = {
        {high, low, fb_make_truth(self, fb_relation_holds(relation, 0))},
        {high, negation(self, low), fb_make_truth(self, fb_relation_holds(relation, 1))},
        {negation(self, high), low, fb_make_truth(self, fb_relation_holds(relation, -1))},
        {negation(self, high), negation(self, low), finite}};
    const fb_expression *tests[FB_COUNT_OF(ways)];
    for (size_t i = 0; i < FB_COUNT_OF(ways); i++)
        tests[i] = fb_make(self, FB_ALL, ways[i], 3);
    return fb_make(self, FB_ANY, tests, FB_COUNT_OF(tests));
}

const fb_expression *fb_make_comparison(fb_builder *self, const fb_expression *left,
                                        const fb_expression *right, fb_relation relation)
{
    if (left == NULL || right == NULL)
        return NULL;
    if (left->infinite_if != NULL || right->infinite_if != NULL)
        return compare_unbounded(self, left, right, relation);
    const fb_expression *difference =
        fb_make_pair(self, FB_SUM, left, fb_make_negative(self, right));
    fb_expression *comparison = make_over(self, FB_COMPARISON, &difference, 1);
    if (comparison != NULL)
        comparison->relation = relation;
    return folded(self, comparison);
}
