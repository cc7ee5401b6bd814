/* The least entry of each row of a Monge matrix, in O(n log n) entries: the best column never moves
 * left from one row to the next, so the middle row's divides the others. */
#pragma once

#include "solvers/solver.h"

typedef struct {
    const fb_problem *problem;
    size_t rows, columns;
    size_t step; /* row i begins at column i + step, which must exist */
    void *context;
    double (*entry)(const void *context, size_t row, size_t column);      /* never negative */
    void (*take)(void *context, size_t row, size_t column, double least); /* row by row */
} fb_matrix;

void fb_find_row_minima(const fb_matrix *matrix);
