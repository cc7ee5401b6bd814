#include "proof/clauses.h"

#include <string.h>

enum { MOST_PRODUCT = 12, MOST_PIECES = 16 };

typedef struct {
    fb_linear_term *terms;
    size_t count;
} sum;

typedef struct {
    fb_clause *items;
    size_t count;
} clause_list;

typedef struct {
    sum value;
    clause_list clauses[2]; /* that say that it is false, and true */
    bool has_value, has_clauses[2];
    size_t unknown; /* or a literal */
} translation;

typedef struct {
    fb_linear_problem problem;
    translation *of_term;
    mpq_ptr one, minus_one, scratch;
} translator;

static sum sum_of(translator *self, const fb_term *term);
static clause_list clauses_of(translator *self, const fb_term *term, bool holds);

static void *room_for(translator *self, size_t count, size_t size)
{
    void *room = fb_arena_allocate(&self->problem.pool.arena, count + 1, size);
    self->problem.failed |= room == NULL;
    return room;
}

static sum single(translator *self, size_t unknown, mpq_srcptr factor)
{
    sum made = {room_for(self, 1, sizeof(fb_linear_term))};
    if (made.terms != NULL && mpq_sgn(factor) != 0)
        made.terms[made.count++] = (fb_linear_term){unknown, factor};
    return made;
}

static sum plus_times(translator *self, sum a, mpq_srcptr factor, sum b)
{
    sum total = {room_for(self, a.count + b.count, sizeof(fb_linear_term))};
    for (size_t i = 0, k = 0; !self->problem.failed && (i < a.count || k < b.count);) {
        if (k == b.count || (i < a.count && a.terms[i].unknown < b.terms[k].unknown)) {
            total.terms[total.count++] = a.terms[i++];
            continue;
        }
        fb_linear_term next = b.terms[k++];
        bool is_in_both = i < a.count && a.terms[i].unknown == next.unknown;
        if (is_in_both || factor != self->one) {
            mpq_mul(self->scratch, factor, next.factor);
            if (is_in_both)
                mpq_add(self->scratch, self->scratch, a.terms[i++].factor);
            if (mpq_sgn(self->scratch) == 0)
                continue;
            next.factor = fb_keep_fraction(&self->problem.pool.arena, self->scratch);
            self->problem.failed |= next.factor == NULL;
        }
        total.terms[total.count++] = next;
    }
    return self->problem.failed ? (sum){0} : total;
}

static fb_literal at_most(translator *self, sum a, sum b)
{
    sum lead = plus_times(self, b, self->minus_one, a);
    return fb_linear_inequality(&self->problem, lead.terms, lead.count, false);
}

static clause_list clause_of(translator *self, fb_literal literal)
{
    fb_literal *copy = room_for(self, 1, sizeof literal);
    clause_list list = {room_for(self, 1, sizeof(fb_clause))};
    if (!self->problem.failed && literal != FB_ALWAYS_TRUE) {
        *copy = literal;
        list.items[list.count++] = (fb_clause){copy, 1};
    }
    return list;
}

static clause_list both(translator *self, clause_list a, clause_list b)
{
    clause_list all = {room_for(self, a.count + b.count, sizeof(fb_clause))};
    for (; all.items != NULL && all.count < a.count + b.count; all.count++)
        all.items[all.count] =
            all.count < a.count ? a.items[all.count] : b.items[all.count - a.count];
    return all;
}

static void require(translator *self, clause_list list)
{
    for (size_t i = 0; i < list.count; i++)
        fb_linear_require(&self->problem, list.items[i].literals, list.items[i].count);
}

static clause_list either(translator *self, clause_list a, clause_list b)
{
    if (a.count < b.count)
        return either(self, b, a);
    if (b.count > 1 && a.count * b.count > MOST_PRODUCT) {
        fb_literal implies_a = fb_linear_truth(&self->problem);
        require(self, either(self, a, clause_of(self, implies_a ^ 1)));
        a = clause_of(self, implies_a);
    }
    clause_list all = {room_for(self, a.count * b.count, sizeof(fb_clause))};
    for (; !self->problem.failed && b.count > 0 && all.count < a.count * b.count; all.count++) {
        fb_clause first = a.items[all.count / b.count];
        fb_clause second = b.items[all.count % b.count];
        fb_literal *literals = room_for(self, first.count + second.count, sizeof *literals);
        if (literals == NULL)
            break;
        memcpy(literals, first.literals, first.count * sizeof *literals);
        memcpy(literals + first.count, second.literals, second.count * sizeof *literals);
        all.items[all.count] = (fb_clause){literals, first.count + second.count};
    }
    return all;
}

static clause_list equal(translator *self, sum a, sum b)
{
    return both(self, clause_of(self, at_most(self, a, b)), clause_of(self, at_most(self, b, a)));
}

/* A maximum of maxima and absolute values is one maximum; so with minima. */
static void gather_pieces(translator *self, const fb_term *term, fb_operator kind, size_t room,
                          sum *pieces, size_t *count)
{
    bool may_open = room >= 2;
    if (may_open && term->operation == kind) {
        size_t before = *count;
        gather_pieces(self, term->operands[0], kind, room - 1, pieces, count);
        gather_pieces(self, term->operands[1], kind, room - (*count - before), pieces, count);
    } else if (may_open && term->operation == FB_ABSOLUTE && kind == FB_LARGER) {
        pieces[*count] = sum_of(self, term->operands[0]);
        pieces[*count + 1] = plus_times(self, (sum){0}, self->minus_one, pieces[*count]);
        *count += 2;
    } else {
        pieces[(*count)++] = sum_of(self, term);
    }
}

static void require_extreme(translator *self, const fb_term *term, sum value)
{
    bool is_least = term->operation == FB_SMALLER;
    sum pieces[MOST_PIECES];
    fb_literal is_reached[MOST_PIECES];
    size_t count = 0;
    gather_pieces(self, term, is_least ? FB_SMALLER : FB_LARGER, MOST_PIECES, pieces, &count);
    for (size_t i = 0; i < count; i++) {
        fb_literal sides[] = {at_most(self, pieces[i], value), at_most(self, value, pieces[i])};
        fb_linear_require(&self->problem, &sides[is_least], 1);
        is_reached[i] = sides[!is_least];
    }
    fb_linear_require(&self->problem, is_reached, count);
}

static sum make_sum(translator *self, const fb_term *term)
{
    fb_term *const *operands = term->operands;
    if (term->operation == FB_NUMBER)
        return single(self, 0, term->value);
    if (term->operation == FB_NAMED)
        return sum_of(self, operands[0]);
    if (term->operation == FB_TIMES)
        return plus_times(self, (sum){0}, operands[0]->value, sum_of(self, operands[1]));
    if (term->operation == FB_PLUS || term->operation == FB_MINUS) {
        sum first = sum_of(self, operands[0]);
        return plus_times(self, first, term->operation == FB_PLUS ? self->one : self->minus_one,
                          sum_of(self, operands[1]));
    }
    size_t unknown = fb_linear_unknown(&self->problem, term->sort == FB_COUNT);
    self->of_term[term->number].unknown = unknown;
    sum value = single(self, unknown, self->one);
    for (size_t way = 1; term->operation == FB_IF && way <= 2; way++) {
        clause_list unless = clauses_of(self, operands[0], way == 2);
        require(self, either(self, unless, equal(self, value, sum_of(self, operands[way]))));
    }
    if (term->operation != FB_IF && term->operation != FB_UNKNOWN)
        require_extreme(self, term, value);
    return value;
}

static sum sum_of(translator *self, const fb_term *term)
{
    translation *known = &self->of_term[term->number];
    if (!known->has_value)
        known->value = make_sum(self, term);
    known->has_value = true;
    return known->value;
}

static clause_list compared(translator *self, const fb_term *term, bool holds)
{
    sum a = sum_of(self, term->operands[0]);
    sum b = sum_of(self, term->operands[1]);
    if (term->operation != FB_EQUAL)
        return clause_of(self, term->operation == FB_LESS ? at_most(self, b, a) ^ holds
                                                          : at_most(self, a, b) ^ !holds);
    if (holds)
        return equal(self, a, b);
    clause_list is_above = clause_of(self, at_most(self, a, b) ^ 1);
    return either(self, is_above, clause_of(self, at_most(self, b, a) ^ 1));
}

static clause_list make_clauses(translator *self, const fb_term *term, bool holds)
{
    fb_term *const *operands = term->operands;
    size_t *literal = &self->of_term[term->number].unknown;
    if (term->operation == FB_NUMBER)
        return clause_of(self, fb_holds(term) == holds ? FB_ALWAYS_TRUE : FB_ALWAYS_FALSE);
    if (term->operation == FB_UNKNOWN) {
        *literal = *literal != 0 ? *literal : fb_linear_truth(&self->problem);
        return clause_of(self, (fb_literal)*literal ^ !holds);
    }
    if (term->operation == FB_NAMED || term->operation == FB_NOT)
        return clauses_of(self, operands[0], holds == (term->operation == FB_NAMED));
    if (operands[0]->sort != FB_TRUTH)
        return compared(self, term, holds);
    if (term->operation == FB_IF) {
        clause_list ways[2];
        for (size_t way = 0; way < 2; way++) {
            ways[way] = clauses_of(self, operands[0], way == 1);
            ways[way] = either(self, ways[way], clauses_of(self, operands[1 + way], holds));
        }
        return both(self, ways[0], ways[1]);
    }
    clause_list first = clauses_of(self, operands[0], holds);
    return (holds == (term->operation == FB_AND) ? both : either)(
        self, first, clauses_of(self, operands[1], holds));
}

static clause_list clauses_of(translator *self, const fb_term *term, bool holds)
{
    translation *known = &self->of_term[term->number];
    if (!known->has_clauses[holds])
        known->clauses[holds] = make_clauses(self, term, holds);
    known->has_clauses[holds] = true;
    return known->clauses[holds];
}

static void take_values(const translator *self, const fb_linear_answer *answer, fb_formula *formula)
{
    for (size_t i = 0; i < formula->term_count; i++) {
        fb_term *term = formula->terms[i];
        size_t unknown = self->of_term[i].unknown;
        if (term->operation != FB_UNKNOWN)
            continue;
        if (unknown == 0 || term->sort == FB_TRUTH)
            mpq_set_ui(term->value, unknown != 0 && answer->truths[unknown / 2], 1);
        else
            mpq_set(term->value, &answer->values[unknown]);
    }
}

bool fb_solve_as_clauses(fb_formula *formula, fb_linear_limits limits, fb_solvability *solvability)
{
    translator self;
    fb_linear_start(&self.problem);
    self.of_term = room_for(&self, formula->term_count, sizeof *self.of_term);
    self.one = fb_fractions(&self.problem.pool, 3);
    bool ok = self.of_term != NULL && self.one != NULL;
    if (ok) {
        self.minus_one = self.one + 1;
        self.scratch = self.one + 2;
        mpq_set_si(self.one, 1, 1);
        mpq_set_si(self.minus_one, -1, 1);
    }
    for (size_t i = 0; ok && i < formula->statement_count; i++)
        if (formula->statements[i].is_required)
            require(&self, clauses_of(&self, formula->statements[i].term, true));
    fb_linear_answer answer = {0};
    ok = ok && fb_linear_solve(&self.problem, limits, &answer);
    if (ok && answer.solvability == FB_SOLVABLE)
        take_values(&self, &answer, formula);
    *solvability = answer.solvability;
    fb_linear_free(&self.problem);
    return ok;
}
