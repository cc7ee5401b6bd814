/* Kernels on rows of distances. Part of for_each_path.c. */
#pragma once

#include "kernels/kernels.h"
#include "kernels/partial_sums.h"

enum { ROWS_AT_ONCE = 4 };

static void lower(const double *a, const double *b, size_t count, double *out)
{
    size_t i = 0;
    for (; i + FB_LANES <= count; i += FB_LANES)
        store(out + i, smaller(load(a + i), load(b + i)));
    for (; i < count; i++)
        out[i] = fb_smaller(a[i], b[i]);
}

/* Several rows at once, so that each cost is loaded once for all of them. */
__attribute__((always_inline)) static inline void
add_up_rows(const double *costs, const double *const *rows, size_t row_count, const double *weights,
            size_t count, double *totals)
{
    lanes partial[ROWS_AT_ONCE][SUM_VECTORS] = {{{0}}};
    size_t i = 0;
    for (; i + PARTIAL_SUMS <= count; i += PARTIAL_SUMS) {
#pragma GCC unroll 16
        for (size_t part = 0; part < SUM_VECTORS * row_count; part++) {
            size_t at = i + part / row_count * FB_LANES;
            lanes least = smaller(load(costs + at), load(rows[part % row_count] + at));
            partial[part % row_count][part / row_count] +=
                weights == NULL ? least : load(weights + at) * least;
        }
    }
#pragma GCC unroll 4
    for (size_t row = 0; row < row_count; row++)
        totals[row] = total_of(partial[row]);
    for (; i < count; i++) {
#pragma GCC unroll 4
        for (size_t row = 0; row < row_count; row++)
            totals[row] += (weights == NULL ? 1 : weights[i]) * fb_smaller(costs[i], rows[row][i]);
    }
}

static void lower_totals(const double *costs, const double *const *rows, size_t row_count,
                         const double *weights, size_t count, double *restrict totals)
{
    size_t row = 0;
    for (; row + ROWS_AT_ONCE <= row_count; row += ROWS_AT_ONCE)
        if (weights == NULL)
            add_up_rows(costs, rows + row, ROWS_AT_ONCE, NULL, count, totals + row);
        else
            add_up_rows(costs, rows + row, ROWS_AT_ONCE, weights, count, totals + row);
    for (; row < row_count; row++)
        add_up_rows(costs, rows + row, 1, weights, count, totals + row);
}

static fb_extremes neighbours_of(const double *values, size_t count, double limit)
{
    const lanes none = broadcast(INFINITY);
    lanes below[SUM_VECTORS];
    lanes above[SUM_VECTORS];
    for (size_t k = 0; k < SUM_VECTORS; k++)
        below[k] = -(above[k] = none);
    size_t i = 0;
    for (; i + PARTIAL_SUMS <= count; i += PARTIAL_SUMS) {
#pragma GCC unroll 4
        for (size_t k = 0; k < SUM_VECTORS; k++) {
            lanes next = load(values + i + k * FB_LANES);
            below[k] = larger(below[k], where_below(broadcast(limit), next, -none, next));
            above[k] = smaller(above[k], where_below(broadcast(limit), next, next, none));
        }
    }
    fb_extremes found = {-INFINITY, INFINITY};
    for (size_t k = 0; k < SUM_VECTORS; k++)
        found = (fb_extremes){fb_larger(found.left, greatest_lane(below[k])),
                              fb_smaller(found.right, least_lane(above[k]))};
    for (; i < count; i++)
        if (values[i] > limit)
            found.right = fb_smaller(found.right, values[i]);
        else
            found.left = fb_larger(found.left, values[i]);
    return found;
}
