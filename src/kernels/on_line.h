/* Kernels on positions of the line. Part of for_each_path.c. */
#pragma once

#include "kernels/kernels.h"
#include "kernels/partial_sums.h"

#include <math.h>

enum { SUM_BLOCK = 2048, SAMPLE = 8, NARROWED_FROM = 17 };

static fb_extremes find_extremes(const double *values, size_t count)
{
    ptrdiff_t rest = (ptrdiff_t)count;
    lanes left = broadcast(INFINITY);
    lanes right = broadcast(-INFINITY);
    for (; rest > FB_LANES; rest -= FB_LANES, values += FB_LANES) {
        left = smaller(left, load(values));
        right = larger(right, load(values));
    }
    left = smaller(left, first_lanes(rest, load(values), INFINITY));
    right = larger(right, first_lanes(rest, load(values), -INFINITY));
    return (fb_extremes){least_lane(left), greatest_lane(right)};
}

static size_t first_greatest(const double *values, size_t count)
{
    lanes greatest = broadcast(find_extremes(values, count).right);
    size_t first = 0;
    unsigned below = 0;
    while ((below = lanes_below(load(values + first), greatest)) == (1U << FB_LANES) - 1)
        first += FB_LANES;
    return first + (size_t)__builtin_ctz(~below);
}

/* How many values lie below each lane. Two counts, so that neither waits for the other. */
static inline lanes ranks_of(lanes candidates, const double *values, size_t count)
{
    lanes below[2] = {{0}, {0}};
    for (size_t i = 0; i + 1 < count; i += 2) {
        below[0] = count_below(below[0], broadcast(values[i]), candidates);
        below[1] = count_below(below[1], broadcast(values[i + 1]), candidates);
    }
    return count_below(below[0] + below[1], broadcast(count % 2 ? values[count - 1] : INFINITY),
                       candidates);
}

/* Ranks a sample, and keeps only the values between the two of it that enclose the wanted one. */
static size_t narrow(const double *values, size_t count, double *rank, double *kept)
{
    lanes limit = broadcast(*rank + 0.5);
    lanes low = broadcast(-INFINITY);
    lanes high = broadcast(INFINITY);
    lanes dropped = {0};
    for (size_t i = 0; i < SAMPLE; i += FB_LANES) {
        lanes sample = load(values + i);
        lanes below = ranks_of(sample, values, count);
        low = larger(low, where_below(below, limit, sample, low));
        high = smaller(high, where_below(below, limit, high, sample));
        dropped = larger(dropped, where_below(below, limit, below, dropped));
    }
    *rank -= greatest_lane(dropped);
    lanes from = broadcast(greatest_lane(low));
    lanes before = broadcast(least_lane(high));
    size_t size = 0;
    for (size_t i = 0; i < count; i += FB_LANES) {
        lanes next = first_lanes((ptrdiff_t)(count - i), load(values + i), INFINITY);
        size +=
            store_chosen(kept + size, next, lanes_below(next, before) & ~lanes_below(next, from));
    }
    store(kept + size, (lanes){0});
    return size;
}

/* The wanted value is the greatest that has at most `rank` values below it. */
static double select_by_counting(const double *values, size_t count, size_t rank)
{
    double kept[FB_RANKED_BY_COUNTING + FB_LANES];
    double wanted = (double)(ptrdiff_t)rank;
    if (count >= NARROWED_FROM) {
        count = narrow(values, count, &wanted, kept);
        values = kept;
    }
    lanes greatest = broadcast(-INFINITY);
    for (size_t i = 0; i < count; i += FB_LANES) {
        lanes candidates = first_lanes((ptrdiff_t)(count - i), load(values + i), -INFINITY);
        greatest = larger(greatest, where_below(ranks_of(candidates, values, count),
                                                broadcast(wanted + 0.5), candidates, greatest));
    }
    return greatest_lane(greatest);
}

static bool sort_distinct(const double *values, size_t count, double *sorted)
{
    size_t rank_total = 0;
    for (size_t start = 0; start < count; start += FB_LANES) {
        lanes below = ranks_of(load(values + start), values, count);
        for (size_t lane = 0; lane < FB_LANES && start + lane < count; lane++) {
            size_t rank = (size_t)(ptrdiff_t)below[lane];
            sorted[rank] = values[start + lane];
            rank_total += rank;
        }
    }
    return rank_total == count * (count - 1) / 2;
}

static size_t move_below(double *values, size_t count, double limit, double *spare)
{
    size_t below = 0;
    size_t i = 0;
    for (; i + FB_LANES <= count; i += FB_LANES) {
        lanes next = load(values + i);
        unsigned is_below = lanes_below(next, broadcast(limit));
        store_chosen(spare + i - below, next, ~is_below);
        below += store_chosen(values + below, next, is_below);
    }
    for (; i < count; i++) {
        double next = values[i];
        values[below] = spare[i - below] = next;
        below += next < limit;
    }
    memcpy(values + below, spare, (count - below) * sizeof *spare);
    return below;
}

static void fill(double *values, size_t count, double value)
{
    for (size_t i = 0; i < count; i += (size_t)2 * FB_LANES) {
        store(values + i, broadcast(value));
        store(values + i + FB_LANES, broadcast(value));
    }
}

static double spread(const double *values, size_t count, double centre)
{
    double total = 0;
    while (count >= PARTIAL_SUMS) {
        /* Summing in blocks keeps the rounding of long sums small. */
        size_t block = count < SUM_BLOCK ? count / PARTIAL_SUMS * PARTIAL_SUMS : SUM_BLOCK;
        lanes partial[SUM_VECTORS] = {{0}};
        for (size_t i = 0; i < block; i += PARTIAL_SUMS) {
#pragma GCC unroll 4
            for (size_t k = 0; k < SUM_VECTORS; k++)
                partial[k] += magnitude(load(values + i + k * FB_LANES) - centre);
        }
        total += total_of(partial);
        values += block;
        count -= block;
    }
    for (size_t i = 0; i < count; i++)
        total += fabs(values[i] - centre);
    return total;
}

/* Several slopes at once, so that each point is loaded once for all of them. */
static void least_intercepts(const double *xs, const double *ys, size_t count, const double *slopes,
                             double *least)
{
    enum { VECTORS = FB_KERNEL_PADDING / FB_LANES };
    for (size_t first = 0; first < count; first += FB_KERNEL_PADDING) {
        lanes own[VECTORS];
        lanes found[VECTORS];
#pragma GCC unroll 8
        for (size_t v = 0; v < VECTORS; v++) {
            own[v] = load_row(slopes + first, v);
            found[v] = broadcast(INFINITY);
        }
        for (size_t k = first; k < count; k++) {
#pragma GCC unroll 8
            for (size_t v = 0; v < VECTORS; v++)
                found[v] = smaller(found[v], ys[k] - own[v] * xs[k]);
        }
#pragma GCC unroll 8
        for (size_t v = 0; v < VECTORS; v++)
            store_row(least + first, v, found[v]);
    }
}
