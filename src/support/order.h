/* Sorting and selection of doubles (never NaN). GSL's heapsort and qsort mispredict a branch on
 * every other comparison and are several times slower than these branch-free partitions. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* One instruction each, unlike fmax and fmin, which must care for NaN. */
static inline double fb_larger(double a, double b)
{
    return a > b ? a : b;
}

static inline double fb_smaller(double a, double b)
{
    return a < b ? a : b;
}

/* A run split at `pivot`: the first `left` values are at most the pivot, the others at least. */
typedef struct {
    double pivot;
    size_t left;
    bool left_is_pivot; /* every value on the left equals the pivot */
} fb_split;

/* Moves the values below `limit` to the front and counts them. It may use `spare`. */
typedef size_t (*fb_front_mover)(double *values, size_t count, double limit, double *spare);

/* Needs count > 0. The left part is never empty, and is the whole only if all values are equal. */
fb_split fb_partition(double *values, size_t count, fb_front_mover move, double *spare);

void fb_sort(double *values, size_t count);

/* Writes the values in ascending order, and beside them what belongs to each. */
void fb_sort_pairs(const double *values, const double *extras, size_t count, double *sorted,
                   double *sorted_extras);
void fb_sort_pairs_in_place(double *values, double *extras, size_t count);

/* The value that sorting would put at `rank`, from 0. Reorders `values` around it. Without
 * `move` it needs no `spare`. */
double fb_select(double *values, size_t count, size_t rank, fb_front_mover move, double *spare);

/* How many of the sorted values are below `limit`. */
static inline size_t fb_count_below(const double *sorted, size_t count, double limit)
{
    size_t start = 0;
    for (; count > 12; count -= count / 2)
        start += sorted[start + count / 2 - 1] < limit ? count / 2 : 0;
    size_t below = start;
    for (size_t i = start; i < start + count; i++) /* these do not wait for one another */
        below += sorted[i] < limit;
    return below;
}

/* The same, with those that equal it. */
static inline size_t fb_count_up_to(const double *sorted, size_t count, double limit)
{
    size_t start = 0;
    for (; count > 1; count -= count / 2)
        start += sorted[start + count / 2 - 1] <= limit ? count / 2 : 0;
    return start + (count == 1 && sorted[start] <= limit);
}
