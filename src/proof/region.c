#include "proof/region.h"

#include "proof/simplex.h"

typedef struct {
    fb_linear_program closed; /* with >= in place of every > */
    mpq_ptr *strict;          /* those of its rows */
    size_t strict_count;
    mpq_ptr one, minus_one;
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

/* Adds factor * term to the row. The only length that is a number is 0. */
static void add_form(region *self, mpq_ptr row, mpq_srcptr factor, fb_term *term)
{
    fb_term **operands = term->operands;
    mpq_t changed;
    mpq_init(changed);
    mpq_neg(changed, factor);
    if (term->operation == FB_UNKNOWN) {
        mpq_add(&row[term->column], &row[term->column], factor);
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
    } else if (term->operation != FB_NUMBER) {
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
    if (condition->is_visited || condition->operation == FB_UNKNOWN ||
        operands[0]->sort == FB_COUNT)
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

bool fb_find_peak(fb_formula *formula, fb_term *numerator, fb_term *denominator,
                  fb_region_peak *peak)
{
    size_t count = formula->length_count;
    region self = {.closed = {&formula->pool, count}};
    mpq_ptr room = fb_fractions(&formula->pool, 4 * count + 3);
    mpq_ptr above = room == NULL ? NULL : fb_add_row(&self.closed);
    if (above == NULL)
        return false;
    mpq_ptr below = room;
    mpq_ptr ones = below + count;
    *peak = (fb_region_peak){
        .extreme = ones + count, .inside = ones + 2 * count, .ratio = ones + 3 * count};
    self.one = peak->ratio + 1;
    self.minus_one = peak->ratio + 2;
    mpq_set_si(self.one, 1, 1);
    mpq_set_si(self.minus_one, -1, 1);
    /* The last statement is the claim about the ratio, which would only hem the region in. */
    for (size_t i = 0; i + 1 < formula->statement_count; i++)
        if (formula->statements[i].is_required)
            keep_truth(&self, formula->statements[i].term);
    add_form(&self, above, self.one, numerator);
    add_form(&self, below, self.one, denominator);
    return !self.failed && find_extreme(&self, above, below, peak) &&
           find_inside(&self, ones, peak);
}
