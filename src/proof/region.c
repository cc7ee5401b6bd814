#include "proof/region.h"

#include "proof/simplex.h"
#include <math.h>

#define LARGEST_POSITION 1e13 /* exact as a double, and far from the slack for ties */
enum { MOST_INWARD = 10000 };

typedef struct {
    fb_linear_program closed; /* with >= in place of every > */
    mpq_ptr *strict;          /* those of its rows */
    size_t strict_count;
    mpq_ptr one, minus_one;
    bool is_anchored; /* then the last two columns are the origin and the unit */
    bool failed;
} region;

static void keep_truth(region *self, fb_term *condition);
static void keep_order(region *self, fb_term *low, fb_term *high, bool is_strict);

/* The operand that a choice has taken. Its condition joins the region. */
static fb_term *taken_operand(region *self, fb_term *term)
{
    fb_term **operands = term->operands;
    if (term->operation == FB_IF) {
        keep_truth(self, operands[0]);
        return operands[fb_holds(operands[0]) ? 1 : 2];
    }
    size_t higher = mpq_cmp(operands[0]->value, operands[1]->value) < 0;
    if (!term->is_visited)
        keep_order(self, operands[1 - higher], operands[higher], false);
    term->is_visited = true;
    return operands[term->operation == FB_LARGER ? higher : 1 - higher];
}

/* Adds factor * term to the row. Unless lengths are anchored, the only number among them is 0. */
static void add_form(region *self, mpq_ptr row, mpq_srcptr factor, fb_term *term)
{
    fb_term **operands = term->operands;
    mpq_t changed;
    mpq_init(changed);
    mpq_neg(changed, factor);
    if (term->operation == FB_UNKNOWN) {
        mpq_add(&row[term->column], &row[term->column], factor);
        if (self->is_anchored)
            mpq_add(&row[self->closed.unknowns - 2], &row[self->closed.unknowns - 2], changed);
    } else if (term->operation == FB_NUMBER) {
        fb_add_product(&row[self->closed.unknowns - 1], factor, term->value);
    } else if (term->operation == FB_NAMED) {
        add_form(self, row, factor, operands[0]);
    } else if (term->operation == FB_PLUS || term->operation == FB_MINUS) {
        add_form(self, row, factor, operands[0]);
        add_form(self, row, term->operation == FB_PLUS ? factor : changed, operands[1]);
    } else if (term->operation == FB_TIMES) {
        mpq_mul(changed, factor, operands[0]->value);
        add_form(self, row, changed, operands[1]);
    } else if (term->operation == FB_ABSOLUTE) {
        bool is_negative = mpq_sgn(operands[0]->value) < 0;
        if (!term->is_visited)
            keep_order(self, is_negative ? operands[0] : NULL, is_negative ? NULL : operands[0],
                       false);
        term->is_visited = true;
        add_form(self, row, is_negative ? changed : factor, operands[0]);
    } else {
        add_form(self, row, factor, taken_operand(self, term));
    }
    mpq_clear(changed);
}

/* NULL stands for 0. */
static void keep_order(region *self, fb_term *low, fb_term *high, bool is_strict)
{
    mpq_ptr row = fb_add_row(&self->closed);
    mpq_ptr *listed = row == NULL || !is_strict
                          ? NULL
                          : fb_arena_push(&self->closed.pool->arena, &self->strict,
                                          &self->strict_count, sizeof(mpq_ptr));
    self->failed |= row == NULL || (is_strict && listed == NULL);
    if (listed != NULL)
        *listed = row;
    if (row != NULL && high != NULL)
        add_form(self, row, self->one, high);
    if (row != NULL && low != NULL)
        add_form(self, row, self->minus_one, low);
}

static void keep_comparison(region *self, fb_term *comparison)
{
    fb_term *a = comparison->operands[0];
    fb_term *b = comparison->operands[1];
    bool holds = fb_holds(comparison);
    if (comparison->operation == FB_EQUAL) {
        int order = mpq_cmp(a->value, b->value);
        if (order <= 0)
            keep_order(self, a, b, !holds);
        if (order >= 0)
            keep_order(self, b, a, !holds);
    } else {
        keep_order(self, holds ? a : b, holds ? b : a, holds == (comparison->operation == FB_LESS));
    }
}

/* Adds enough for the condition to stay as it is, true or false. Counts do not move. */
static void keep_truth(region *self, fb_term *condition)
{
    fb_term **operands = condition->operands;
    if (condition->is_visited || operands[0] == NULL || operands[0]->sort == FB_COUNT)
        return;
    condition->is_visited = true;
    bool holds = fb_holds(condition);
    if (operands[0]->sort == FB_LENGTH) {
        keep_comparison(self, condition);
    } else if (operands[1] == NULL) {
        keep_truth(self, operands[0]);
    } else if (holds == (condition->operation == FB_AND)) {
        keep_truth(self, operands[0]);
        keep_truth(self, operands[1]);
    } else {
        keep_truth(self, operands[fb_holds(operands[0]) == holds ? 0 : 1]);
    }
}

static bool solve(const region *self, mpq_srcptr cost, mpq_ptr solution)
{
    bool is_feasible = false;
    return fb_minimise(&self->closed, cost, solution, &is_feasible) &&
           (is_feasible || fb_fail_system("a region that holds a point was found empty"));
}

/* The least denominator where the numerator is at least 1. */
static bool find_extreme(region *self, mpq_ptr above, mpq_srcptr below, fb_region_peak *peak)
{
    size_t count = self->closed.unknowns;
    mpq_set_si(&above[count], -1, 1);
    if (!solve(self, below, peak->extreme))
        return false;
    mpq_set_ui(&above[count], 0, 1);
    for (size_t i = 0; i < count; i++)
        fb_add_product(peak->ratio, &below[i], &peak->extreme[i]);
    peak->is_unbounded = mpq_sgn(peak->ratio) == 0;
    if (!peak->is_unbounded)
        mpq_inv(peak->ratio, peak->ratio);
    fb_clear_denominators(peak->extreme, count);
    return true;
}

/* The smallest lengths that meet every strict condition with 1 to spare. */
static bool find_inside(region *self, mpq_ptr ones, fb_region_peak *peak)
{
    size_t count = self->closed.unknowns;
    for (size_t i = 0; i < self->strict_count; i++)
        mpq_set_si(&self->strict[i][count], -1, 1);
    for (size_t i = 0; i < count; i++)
        mpq_set_ui(&ones[i], 1, 1);
    if (!solve(self, ones, peak->inside))
        return false;
    fb_clear_denominators(peak->inside, count);
    return true;
}

/* The first `statements` must hold. `costs` gets two rows of zeros. */
static bool open_region(region *self, fb_formula *formula, size_t statements, fb_region_peak *peak,
                        mpq_ptr *costs)
{
    size_t count = self->closed.unknowns = formula->length_count + 2 * (size_t)self->is_anchored;
    self->closed.pool = &formula->pool;
    mpq_ptr room = *costs = fb_fractions(&formula->pool, 4 * count + 3);
    if (room == NULL)
        return false;
    *peak = (fb_region_peak){.is_anchored = self->is_anchored,
                             .extreme = room + 2 * count,
                             .inside = room + 3 * count,
                             .ratio = room + 4 * count};
    self->one = peak->ratio + 1;
    self->minus_one = peak->ratio + 2;
    mpq_set_si(self->one, 1, 1);
    mpq_set_si(self->minus_one, -1, 1);
    if (self->is_anchored)
        keep_order(self, NULL, fb_number(formula, FB_LENGTH, 1, 1), true);
    for (size_t i = 0; i < statements; i++)
        if (formula->statements[i].is_required)
            keep_truth(self, formula->statements[i].term);
    return fb_formula_ok(formula);
}

bool fb_find_peak(fb_formula *formula, bool is_anchored, fb_term *numerator, fb_term *denominator,
                  fb_region_peak *peak)
{
    region self = {.is_anchored = is_anchored};
    mpq_ptr below = NULL;
    /* The last statement is the claim about the ratio, which would only hem the region in. */
    mpq_ptr above = open_region(&self, formula, formula->statement_count - 1, peak, &below)
                        ? fb_add_row(&self.closed)
                        : NULL;
    if (above == NULL)
        return false;
    add_form(&self, above, self.one, numerator);
    add_form(&self, below, self.one, denominator);
    return !self.failed && find_extreme(&self, above, below, peak) &&
           find_inside(&self, below + self.closed.unknowns, peak);
}

bool fb_find_inside(fb_formula *formula, bool is_anchored, fb_region_peak *peak)
{
    region self = {.is_anchored = is_anchored};
    mpq_ptr ones = NULL;
    return open_region(&self, formula, formula->statement_count, peak, &ones) && !self.failed &&
           find_inside(&self, ones, peak);
}

/* Changes the two factors a little, if that makes the unit a power of ten. */
static void aim_at_decimals(mpz_srcptr of_extreme, mpz_srcptr of_inside, mpz_ptr stretch,
                            mpz_ptr inward)
{
    if (mpz_sgn(of_extreme) == 0 || mpz_sgn(stretch) == 0)
        return;
    mpz_t unit;
    mpz_t rest;
    mpz_inits(unit, rest, NULL);
    mpz_mul(rest, stretch, of_extreme);
    mpz_addmul(rest, of_extreme, of_inside);
    mpz_ui_pow_ui(unit, 10, mpz_sizeinbase(rest, 10));
    for (unsigned long tried = 1; tried <= MOST_INWARD && mpz_cmp_ui(of_extreme, tried) >= 0;
         tried++) {
        mpz_set(rest, unit);
        mpz_submul_ui(rest, of_inside, tried);
        if (mpz_divisible_p(rest, of_extreme)) {
            mpz_divexact(stretch, rest, of_extreme);
            mpz_set_ui(inward, tried);
            break;
        }
    }
    mpz_clears(unit, rest, NULL);
}

static void set_mixed(mpq_ptr length, const fb_region_peak *peak, size_t column, mpz_srcptr stretch,
                      mpz_srcptr inward)
{
    mpz_set_ui(mpq_denref(length), 1);
    mpz_mul(mpq_numref(length), mpq_numref(&peak->inside[column]), inward);
    mpz_addmul(mpq_numref(length), mpq_numref(&peak->extreme[column]), stretch);
}

bool fb_move_towards_peak(fb_formula *formula, const fb_region_peak *peak, unsigned long stretch,
                          unsigned long unit)
{
    size_t count = formula->length_count;
    mpz_t outward;
    mpz_t inward;
    mpq_t origin;
    mpq_t one;
    mpz_init_set_ui(outward, stretch);
    mpz_init_set_ui(inward, 1);
    mpq_inits(origin, one, NULL);
    mpq_set_ui(one, 1, unit);
    if (peak->is_anchored) {
        aim_at_decimals(mpq_numref(&peak->extreme[count + 1]), mpq_numref(&peak->inside[count + 1]),
                        outward, inward);
        set_mixed(origin, peak, count, outward, inward);
        set_mixed(one, peak, count + 1, outward, inward);
    }
    bool fits = mpq_get_d(one) <= LARGEST_POSITION;
    for (size_t i = 0; i < formula->term_count; i++) {
        fb_term *term = formula->terms[i];
        if (term->operation != FB_UNKNOWN || term->sort != FB_LENGTH)
            continue;
        set_mixed(term->value, peak, term->column, outward, inward);
        mpq_sub(term->value, term->value, origin);
        fits &= fabs(mpq_get_d(term->value)) * (peak->is_anchored ? 1 : (double)unit) <=
                LARGEST_POSITION;
        mpq_div(term->value, term->value, one);
    }
    mpz_clears(outward, inward, NULL);
    mpq_clears(origin, one, NULL);
    fb_evaluate_formula(formula);
    return fits;
}

bool fb_move_to_epsilon(fb_formula *formula, const fb_region_peak *peak, unsigned long inverse)
{
    size_t count = formula->length_count;
    bool grows = peak->is_anchored && mpq_sgn(&peak->extreme[count + 1]) == 0;
    mpq_t of_extreme;
    mpq_t of_inside;
    mpq_t origin;
    mpq_inits(of_extreme, of_inside, origin, NULL);
    mpq_set_ui(of_extreme, grows ? inverse : inverse - peak->is_anchored, grows ? 1 : inverse);
    mpq_canonicalize(of_extreme);
    mpq_set_ui(of_inside, 1, grows ? 1 : inverse);
    if (peak->is_anchored) { /* so that the unit is 1 */
        mpq_div(of_inside, of_inside, &peak->inside[count + 1]);
        if (!grows)
            mpq_div(of_extreme, of_extreme, &peak->extreme[count + 1]);
        fb_add_product(origin, of_extreme, &peak->extreme[count]);
        fb_add_product(origin, of_inside, &peak->inside[count]);
    }
    for (size_t i = 0; i < formula->term_count; i++) {
        fb_term *term = formula->terms[i];
        if (term->operation != FB_UNKNOWN || term->sort != FB_LENGTH)
            continue;
        mpq_neg(term->value, origin);
        fb_add_product(term->value, of_extreme, &peak->extreme[term->column]);
        fb_add_product(term->value, of_inside, &peak->inside[term->column]);
    }
    mpq_clears(of_extreme, of_inside, origin, NULL);
    fb_evaluate_formula(formula);
    return grows;
}
