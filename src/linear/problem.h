/* Clauses over linear inequalities in real and whole unknowns. */
#pragma once

#include "support/fractions.h"

/* Twice an atom's number, plus 1 for its negation. */
typedef uint32_t fb_literal;
enum { FB_ALWAYS_TRUE, FB_ALWAYS_FALSE };

typedef struct {
    size_t unknown; /* 0 stands for the number 1 */
    mpq_srcptr factor;
} fb_linear_term;

/* Its terms add up to 0 or more; if it is strict, to more. Their factors are whole and share no
 * divisor. The negation of a whole atom says that they add up to -1 or less. Without terms it is a
 * plain truth value. */
typedef struct {
    const fb_linear_term *terms; /* by their unknowns */
    size_t count;
    bool is_strict, is_whole;
    size_t next; /* with the same hash, or 0 */
} fb_atom;

typedef struct {
    const fb_literal *literals;
    size_t count;
} fb_clause;

/* Like fb_text, it remembers a failed allocation. */
typedef struct {
    fb_pool pool;
    bool *is_whole; /* by unknown */
    fb_atom *atoms;
    fb_clause *clauses;
    size_t unknown_count, atom_count, clause_count;
    size_t *by_hash;
    mpq_ptr scratch;
    bool failed;
} fb_linear_problem;

void fb_linear_start(fb_linear_problem *problem);
void fb_linear_free(fb_linear_problem *problem);

size_t fb_linear_unknown(fb_linear_problem *problem, bool is_whole);
fb_literal fb_linear_truth(fb_linear_problem *problem);

/* For any fractions but 0, in the order of their unknowns. */
fb_literal fb_linear_inequality(fb_linear_problem *problem, const fb_linear_term *terms,
                                size_t count, bool is_strict);

void fb_linear_require(fb_linear_problem *problem, const fb_literal *literals, size_t count);
