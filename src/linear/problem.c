#include "linear/problem.h"

#include "support/digest.h"

#include <string.h>

enum { BUCKETS = 1024 };

static void *grown(fb_linear_problem *self, void *array_address, size_t *count, size_t size)
{
    void *added =
        self->failed ? NULL : fb_arena_push(&self->pool.arena, array_address, count, size);
    self->failed = added == NULL;
    return added;
}

void fb_linear_start(fb_linear_problem *problem)
{
    *problem = (fb_linear_problem){0};
    problem->by_hash = fb_arena_allocate(&problem->pool.arena, BUCKETS, sizeof(size_t));
    problem->scratch = fb_fractions(&problem->pool, 2);
    problem->failed = problem->by_hash == NULL || problem->scratch == NULL;
    fb_linear_unknown(problem, true);
    fb_linear_truth(problem);
}

void fb_linear_free(fb_linear_problem *problem)
{
    fb_pool_free(&problem->pool);
}

size_t fb_linear_unknown(fb_linear_problem *problem, bool is_whole)
{
    bool *added = grown(problem, &problem->is_whole, &problem->unknown_count, sizeof(bool));
    if (added != NULL)
        *added = is_whole;
    return problem->unknown_count - 1;
}

fb_literal fb_linear_truth(fb_linear_problem *problem)
{
    return grown(problem, &problem->atoms, &problem->atom_count, sizeof(fb_atom)) == NULL
               ? FB_ALWAYS_TRUE
               : (fb_literal)(2 * (problem->atom_count - 1));
}

static bool is_same_atom(const fb_atom *a, const fb_atom *b)
{
    bool is = a->count == b->count && a->is_strict == b->is_strict;
    for (size_t i = 0; is && i < a->count; i++)
        is = a->terms[i].unknown == b->terms[i].unknown &&
             mpq_equal(a->terms[i].factor, b->terms[i].factor);
    return is;
}

static fb_literal find_atom(fb_linear_problem *self, fb_atom atom)
{
    uint64_t key = 0;
    for (size_t i = 0; i < atom.count; i++)
        key = fb_key_with(key, atom.terms[i].unknown +
                                   ((uint64_t)mpz_get_si(mpq_numref(atom.terms[i].factor)) << 16));
    size_t *bucket = &self->by_hash[key % BUCKETS];
    for (size_t known = *bucket; known != 0; known = self->atoms[known].next)
        if (is_same_atom(&self->atoms[known], &atom))
            return (fb_literal)(2 * known);
    fb_literal literal = fb_linear_truth(self);
    if (!self->failed) {
        atom.next = *bucket;
        self->atoms[ *bucket = literal / 2] = atom;
    }
    return literal;
}

/* The positive factor that puts the terms in lowest terms. */
static void find_scale(mpq_ptr scale, const fb_linear_term *terms, size_t count)
{
    mpz_set_ui(mpq_numref(scale), 1);
    mpz_set_ui(mpq_denref(scale), 0);
    for (size_t i = 0; i < count; i++) {
        if (!fb_is_whole(terms[i].factor))
            mpz_lcm(mpq_numref(scale), mpq_numref(scale), mpq_denref(terms[i].factor));
        mpz_gcd(mpq_denref(scale), mpq_denref(scale), mpq_numref(terms[i].factor));
    }
}

/* Makes the constant of an inequality over whole unknowns whole, and the inequality weak. */
static void round_constant(mpq_ptr constant, bool is_strict)
{
    (is_strict ? mpz_cdiv_q : mpz_fdiv_q)(mpq_numref(constant), mpq_numref(constant),
                                          mpq_denref(constant));
    mpz_sub_ui(mpq_numref(constant), mpq_numref(constant), is_strict);
    mpz_set_ui(mpq_denref(constant), 1);
}

fb_literal fb_linear_inequality(fb_linear_problem *problem, const fb_linear_term *terms,
                                size_t count, bool is_strict)
{
    size_t first = count > 0 && terms[0].unknown == 0;
    if (first == count)
        return (count == 0 ? 0 : mpq_sgn(terms[0].factor)) >= is_strict ? FB_ALWAYS_TRUE
                                                                        : FB_ALWAYS_FALSE;
    fb_linear_term *scaled = fb_arena_allocate(&problem->pool.arena, count + 1, sizeof *scaled);
    if ((problem->failed |= scaled == NULL) || scaled == NULL)
        return FB_ALWAYS_TRUE;
    bool negates = mpq_sgn(terms[first].factor) < 0; /* so that both sides are one atom */
    fb_atom atom = {scaled, 0, is_strict != negates, true};
    for (size_t i = first; i < count; i++)
        atom.is_whole &= problem->is_whole[terms[i].unknown];
    mpq_ptr scale = problem->scratch;
    mpq_ptr factor = scale + 1;
    find_scale(scale, atom.is_whole ? terms + first : terms, atom.is_whole ? count - first : count);
    if (negates)
        mpq_neg(scale, scale);
    for (size_t i = 0; i <= count - first; i++) { /* the constant first, also if it is 0 */
        if (i + first == 0)
            mpq_set_ui(factor, 0, 1);
        else
            mpq_mul(factor, scale, terms[i + first - 1].factor);
        if (i == 0 && atom.is_whole)
            round_constant(factor, atom.is_strict);
        if (mpq_sgn(factor) == 0)
            continue;
        scaled[atom.count] = (fb_linear_term){i == 0 ? 0 : terms[i + first - 1].unknown,
                                              fb_keep_fraction(&problem->pool.arena, factor)};
        problem->failed |= scaled[atom.count++].factor == NULL;
    }
    atom.is_strict &= !atom.is_whole;
    return problem->failed ? FB_ALWAYS_TRUE : find_atom(problem, atom) + negates;
}

void fb_linear_require(fb_linear_problem *problem, const fb_literal *literals, size_t count)
{
    fb_literal *kept = fb_arena_allocate(&problem->pool.arena, count + 1, sizeof *kept);
    size_t used = 0;
    problem->failed |= kept == NULL;
    for (size_t i = 0; kept != NULL && i < count; i++) {
        size_t same = 0;
        while (same < used && kept[same] / 2 != literals[i] / 2)
            same++;
        if (literals[i] == FB_ALWAYS_TRUE || (same < used && kept[same] != literals[i]))
            return;
        if (same == used && literals[i] != FB_ALWAYS_FALSE)
            kept[used++] = literals[i];
    }
    fb_clause *added = grown(problem, &problem->clauses, &problem->clause_count, sizeof *added);
    if (added != NULL)
        *added = (fb_clause){kept, used};
}
