#include "solvers/row_minima.h"

#include "model/ties.h"

enum { ROWS_BETWEEN_POLLS = 4096 };

static void search(const fb_matrix *matrix, size_t begin, size_t end, size_t first, size_t last)
{
    if (begin == end || (end - begin > ROWS_BETWEEN_POLLS && fb_gives_up(matrix->problem)))
        return;
    size_t row = begin + (end - begin) / 2;
    size_t best = first > row + matrix->step ? first : row + matrix->step;
    /* Later rows may be far smaller, so a gain that is only rounding must not bind them. */
    size_t surely_best = best;
    double least = matrix->entry(matrix->context, row, best);
    for (size_t column = best + 1; column <= last; column++) {
        double value = matrix->entry(matrix->context, row, column);
        surely_best = value + 2 * fb_rounding(value) < least ? column : surely_best;
        best = value < least ? column : best;
        least = fb_smaller(value, least);
    }
    search(matrix, begin, row, first, best);
    matrix->take(matrix->context, row, best, least);
    search(matrix, row + 1, end, surely_best, last);
}

void fb_find_row_minima(const fb_matrix *matrix)
{
    search(matrix, 0, matrix->rows, 0, matrix->columns - 1);
}
