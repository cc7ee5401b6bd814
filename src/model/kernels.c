/* Compiled three times, with FB_LANES 2, 4 and 8. */
#include "model/instance.h"
#include "model/lanes.h"

#include <math.h>

enum { PARTIAL_SUMS = 8, SUM_BLOCK = 2048, AT_ONCE = 4 };

static void find_extremes(fb_instance *instance)
{
    for (size_t c = 0; c < FB_CLASS_COUNT; c++) {
        const double *next = instance->positions[c];
        ptrdiff_t rest = (ptrdiff_t)instance->size[c];
        lanes left = broadcast(INFINITY);
        lanes right = broadcast(-INFINITY);
        for (; rest > FB_LANES; rest -= FB_LANES, next += FB_LANES) {
            left = smaller(left, load(next));
            right = larger(right, load(next));
        }
        left = smaller(left, first_lanes(rest, load(next), INFINITY));
        right = larger(right, first_lanes(rest, load(next), -INFINITY));
        instance->extremes[c] = (fb_extremes){least_lane(left), greatest_lane(right)};
    }
}

/* Fills two vectors of sites from `site` on, which keeps two sums in flight. */
static void tabulate_class(fb_instance *instance, size_t c, size_t site)
{
    lanes sites[2] = {load(instance->sites + site), load(instance->sites + site + FB_LANES)};
    lanes total[2] = {{0}, {0}};
    const double *positions = instance->positions[c];
    for (size_t i = 0; i < instance->size[c]; i++) {
        total[0] += magnitude(sites[0] - positions[i]);
        total[1] += magnitude(sites[1] - positions[i]);
    }
    fb_tables *tables = &instance->tables;
    lanes zero = {0};
    for (size_t k = 0; k < 2; k++, site += FB_LANES) {
        lanes from_left = sites[k] - instance->extremes[c].left;
        lanes from_right = instance->extremes[c].right - sites[k];
        store(tables->total[c] + site, total[k]);
        store(tables->farthest[c] + site, larger(larger(from_left, from_right), zero));
        if (c == FB_CLASS_BOTH) {
            store(tables->ends[0] + site, instance->size[c] > 0 ? magnitude(from_left) : zero);
            store(tables->ends[1] + site, instance->size[c] > 0 ? magnitude(from_right) : zero);
        }
    }
}

/* Pairs (i, i + gap) for a vector of i from `site` on, and AT_ONCE gaps from `gap` on. */
static void tabulate_pairs(fb_instance *instance, size_t site, size_t gap)
{
    lanes left = load(instance->sites + site);
    lanes right[AT_ONCE];
    lanes total[AT_ONCE];
#pragma GCC unroll 4
    for (size_t k = 0; k < AT_ONCE; k++) {
        right[k] = load(instance->sites + site + gap + k);
        total[k] = (lanes){0};
    }
    const double *positions = instance->positions[FB_CLASS_BOTH];
    for (size_t i = 0; i < instance->size[FB_CLASS_BOTH]; i++) {
        lanes to_left = positions[i] - left;
#pragma GCC unroll 4
        for (size_t k = 0; k < AT_ONCE; k++)
            total[k] += larger(to_left, right[k] - positions[i]);
    }
#pragma GCC unroll 4
    for (size_t k = 0; k < AT_ONCE; k++)
        if (gap + k < FB_TABLE_SITES)
            store(instance->tables.pair_total[gap + k] + site, total[k]);
}

/* The operations match fb_tabulated_value one for one, so an optimal outcome has ratio 1. */
static void find_least(fb_tables *tables, size_t site_count)
{
    lanes social[2] = {broadcast(INFINITY), broadcast(INFINITY)};
    lanes max[2] = {broadcast(INFINITY), broadcast(INFINITY)};
    const double *total_f1 = tables->total[FB_CLASS_F1];
    const double *total_f2 = tables->total[FB_CLASS_F2];
    const double *total_both = tables->total[FB_CLASS_BOTH];
    const double *far_f1 = tables->farthest[FB_CLASS_F1];
    const double *far_f2 = tables->farthest[FB_CLASS_F2];
    const double *far_both = tables->farthest[FB_CLASS_BOTH];
    for (size_t i = 0; i + 1 < site_count; i += FB_LANES)
        for (size_t j = i + 1; j < site_count; j++) {
            lanes apart = smaller(load(total_f1 + i) + load(total_f2 + j),
                                  load(total_f1 + j) + load(total_f2 + i));
            lanes far_apart = smaller(larger(load(far_f1 + i), load(far_f2 + j)),
                                      larger(load(far_f1 + j), load(far_f2 + i)));
            apart = first_lanes((ptrdiff_t)(site_count - j), apart, INFINITY);
            far_apart = first_lanes((ptrdiff_t)(site_count - j), far_apart, INFINITY);
            lanes far_one = larger(load(far_both + i), load(far_both + j));
            lanes far_two = larger(load(tables->ends[0] + i) + load(tables->ends[0] + j),
                                   load(tables->ends[1] + i) + load(tables->ends[1] + j));
            social[0] = smaller(social[0], apart + load(tables->pair_total[j - i] + i));
            social[1] = smaller(social[1], apart + (load(total_both + i) + load(total_both + j)));
            max[0] = smaller(max[0], larger(far_apart, far_one));
            max[1] = smaller(max[1], larger(far_apart, far_two));
        }
    for (size_t variant = 0; variant < 2; variant++) {
        tables->least_social[variant] = least_lane(social[variant]);
        tables->least_max[variant] = least_lane(max[variant]);
    }
}

static void tabulate(fb_instance *instance)
{
    size_t site_count = instance->site_count;
    for (size_t site = 0; site < site_count; site += (size_t)2 * FB_LANES)
        for (size_t c = 0; c < FB_CLASS_COUNT; c++)
            tabulate_class(instance, c, site);
    for (size_t site = 0; site + 1 < site_count; site += FB_LANES)
        for (size_t gap = 1; site + gap < site_count; gap += AT_ONCE)
            tabulate_pairs(instance, site, gap);
    find_least(&instance->tables, site_count);
}

/* Inlined with a constant `width`, the number of vectors ranked in one pass over the values. */
static inline __attribute__((always_inline)) lanes
greatest_up_to_rank(const double *values, size_t count, size_t start, size_t width, size_t rank)
{
    lanes candidates[AT_ONCE];
    lanes below[AT_ONCE];
#pragma GCC unroll 4
    for (size_t k = 0; k < width; k++) {
        size_t from = start + k * FB_LANES;
        candidates[k] = first_lanes((ptrdiff_t)(count - from), load(values + from), -INFINITY);
        below[k] = (lanes){0};
    }
    for (size_t i = 0; i < count; i++) {
#pragma GCC unroll 4
        for (size_t k = 0; k < width; k++)
            below[k] = count_below(below[k], broadcast(values[i]), candidates[k]);
    }
    lanes limit = broadcast((double)(ptrdiff_t)rank + 0.5);
    lanes none = broadcast(-INFINITY);
    lanes greatest = none;
#pragma GCC unroll 4
    for (size_t k = 0; k < width; k++)
        greatest = larger(greatest, where_below(below[k], limit, candidates[k], none));
    return greatest;
}

/* The wanted value is the greatest that has at most `rank` values below it. */
static double select_by_counting(const double *values, size_t count, size_t rank)
{
    if (count <= FB_LANES)
        return greatest_lane(greatest_up_to_rank(values, count, 0, 1, rank));
    lanes greatest = broadcast(-INFINITY);
    size_t start = 0;
    for (; start + (size_t)2 * FB_LANES < count; start += (size_t)AT_ONCE * FB_LANES)
        greatest = larger(greatest, greatest_up_to_rank(values, count, start, AT_ONCE, rank));
    if (start < count)
        greatest = larger(greatest, greatest_up_to_rank(values, count, start, 2, rank));
    return greatest_lane(greatest);
}

static bool sort_distinct(const double *values, size_t count, double *sorted)
{
    size_t rank_total = 0;
    for (size_t start = 0; start < count; start += FB_LANES) {
        lanes candidates = load(values + start);
        lanes below = {0};
        for (size_t i = 0; i < count; i++)
            below = count_below(below, broadcast(values[i]), candidates);
        for (size_t lane = 0; lane < FB_LANES && start + lane < count; lane++) {
            size_t rank = (size_t)(ptrdiff_t)below[lane];
            sorted[rank] = values[start + lane];
            rank_total += rank;
        }
    }
    return rank_total == count * (count - 1) / 2;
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

#if FB_LANES == 8
#define KERNELS fb_kernels_avx512
#define NAME "avx512"
#elif FB_LANES == 4
#define KERNELS fb_kernels_avx2
#define NAME "avx2"
#else
#define KERNELS fb_kernels_portable
#define NAME "portable"
#endif
const fb_kernels KERNELS = {NAME,          find_extremes, tabulate, select_by_counting,
                            sort_distinct, spread};
