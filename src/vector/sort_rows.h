/* Sorting each lane of some rows, for code that is compiled once for each processor path.
 *
 * It is Batcher's bitonic network, whose comparisons do not depend on the values. Each pass takes
 * eight rows at a time through three of its levels, in registers. */
#pragma once

#include "kernels/lanes.h"

enum { GROUP = 8 };

static inline void order(lanes *group, size_t low, size_t high)
{
    lanes first = group[low];
    group[low] = smaller(first, group[high]);
    group[high] = larger(first, group[high]);
}

/* Orders each row against the one whose number differs in these bits. */
__attribute__((always_inline)) static inline void order_level(lanes *group, size_t bits)
{
#pragma GCC unroll 8
    for (size_t i = 0; i < GROUP; i++)
        if (i < (i ^ bits))
            order(group, i, i ^ bits);
}

typedef enum { UNSORTED, TWO_SORTED_HALVES, BITONIC } group_kind;

/* The group's halves start at `low` and `high`. Rows from `count` on are all row `count`. */
__attribute__((always_inline)) static inline void
merge_group(double *rows, size_t count, size_t low, size_t high, size_t stride, group_kind kind)
{
    size_t numbers[GROUP];
    lanes group[GROUP];
#pragma GCC unroll 8
    for (size_t i = 0; i < GROUP; i++) {
        size_t number = (i < GROUP / 2 ? low : high) + i % (GROUP / 2) * stride;
        numbers[i] = number < count ? number : count;
        group[i] = load_row(rows, numbers[i]);
    }
    if (kind == UNSORTED) {
        order_level(group, 1);
        order_level(group, 3);
        order_level(group, 1);
    }
    order_level(group, kind == BITONIC ? 4 : 7);
    order_level(group, 2);
    order_level(group, 1);
#pragma GCC unroll 8
    for (size_t i = 0; i < GROUP; i++)
        store_row(rows, numbers[i], group[i]);
}

__attribute__((always_inline)) static inline void merge_pass(double *rows, size_t count,
                                                             size_t stride, group_kind kind)
{
    for (size_t block = 0; block < count; block += GROUP * stride)
        for (size_t i = 0; i < stride; i++) {
            size_t high = block + GROUP / 2 * stride + (kind == BITONIC ? i : stride - 1 - i);
            if (high + (GROUP / 2 - 1) * stride < count) /* the usual case needs no limit */
                merge_group(rows, SIZE_MAX, block + i, high, stride, kind);
            else
                merge_group(rows, count, block + i, high, stride, kind);
        }
}

/* Row `count` must be above all the others. */
static inline void sort_rows(double *rows, size_t count)
{
    merge_pass(rows, count, 1, UNSORTED);
    for (size_t half = GROUP; half < count; half *= 2) {
        size_t stride = 2 * half / GROUP;
        merge_pass(rows, count, stride, TWO_SORTED_HALVES);
        for (stride /= GROUP; stride > 1; stride /= GROUP)
            merge_pass(rows, count, stride, BITONIC);
        merge_pass(rows, count, 1, BITONIC);
    }
}
