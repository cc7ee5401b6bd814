/* Small linear programs in exact fractions: Chvatal's dictionaries, with Bland's rule. They find
 * candidates for a bound. */
#pragma once

#include "support/fractions.h"

/* Unknowns x >= 0, and rows that say row[0] x0 + row[1] x1 + ... + row[unknowns] >= 0. Start from
 * the first two fields. */
typedef struct {
    fb_pool *pool;
    size_t unknowns;
    mpq_ptr *rows;
    size_t row_count;
} fb_linear_program;

/* A new row of zeros; NULL on failure. */
FB_CHECKED mpq_ptr fb_add_row(fb_linear_program *program);

/* Finds an x that minimises cost . x, which must not fall without end. NULL `cost` asks for any x,
 * and NULL `solution` only whether there is one. */
FB_CHECKED bool fb_minimise(const fb_linear_program *program, mpq_srcptr cost, mpq_ptr solution,
                            bool *is_feasible);
