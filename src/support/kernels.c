/* Compiled three times, with FB_LANES 2, 4 and 8. */
#include "support/kernels.h"
#include "support/lanes.h"

#include <math.h>

enum { PARTIAL_SUMS = 8, SUM_BLOCK = 2048, SAMPLE = 8, NARROWED_FROM = 17 };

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
        lanes partial[PARTIAL_SUMS / FB_LANES] = {{0}};
        for (size_t i = 0; i < block; i += PARTIAL_SUMS) {
#pragma GCC unroll 4
            for (size_t k = 0; k < PARTIAL_SUMS / FB_LANES; k++)
                partial[k] += magnitude(load(values + i + k * FB_LANES) - centre);
        }
        double sums[PARTIAL_SUMS];
        memcpy(sums, partial, sizeof sums);
        total += ((sums[0] + sums[4]) + (sums[2] + sums[6])) +
                 ((sums[1] + sums[5]) + (sums[3] + sums[7]));
        values += block;
        count -= block;
    }
    for (size_t i = 0; i < count; i++)
        total += fabs(values[i] - centre);
    return total;
}

const fb_kernels FB_FOR_THIS_PATH(fb_kernels) = {
    .name = FB_PATH_NAME,
    .path = FB_PATH,
    .lanes = FB_LANES,
    .find_extremes = find_extremes,
    .select = select_by_counting,
    .sort_distinct = sort_distinct,
    .move_below = move_below,
    .fill = fill,
    .spread = spread,
};
