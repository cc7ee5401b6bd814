/* Compiled three times, with FB_LANES 2, 4 and 8. */
#include "model/instance.h"
#include "model/lanes.h"

#include <math.h>

enum { PARTIAL_SUMS = 8, SUM_BLOCK = 2048, PAIRS_AT_ONCE = 3, SAMPLE = 8, NARROWED_FROM = 17 };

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

/* Lists all pairs back to back, gap by gap, so that no lane idles. */
static void tabulate_pairs(fb_instance *instance)
{
    fb_tables *tables = &instance->tables;
    double lefts[FB_TABLE_PAIRS];
    double rights[FB_TABLE_PAIRS];
    size_t pairs = 0;
    for (size_t gap = 1; gap < instance->site_count; gap++) {
        tables->first_pair[gap] = pairs;
        for (size_t i = 0; i + gap < instance->site_count; i += FB_LANES) {
            store(lefts + pairs + i, load(instance->sites + i));
            store(rights + pairs + i, load(instance->sites + i + gap));
        }
        pairs += instance->site_count - gap;
    }
    for (size_t k = 0; k < PAIRS_AT_ONCE; k++) {
        store(lefts + pairs + k * FB_LANES, (lanes){0});
        store(rights + pairs + k * FB_LANES, (lanes){0});
    }
    const double *positions = instance->positions[FB_CLASS_BOTH];
    for (size_t pair = 0; pair < pairs; pair += (size_t)PAIRS_AT_ONCE * FB_LANES) {
        lanes total[PAIRS_AT_ONCE] = {{0}};
        for (size_t i = 0; i < instance->size[FB_CLASS_BOTH]; i++) {
#pragma GCC unroll 4
            for (size_t k = 0; k < PAIRS_AT_ONCE; k++)
                total[k] += larger(positions[i] - load(lefts + pair + k * FB_LANES),
                                   load(rights + pair + k * FB_LANES) - positions[i]);
        }
#pragma GCC unroll 4
        for (size_t k = 0; k < PAIRS_AT_ONCE; k++)
            store(tables->pair_total + pair + k * FB_LANES, total[k]);
    }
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
            social[0] = smaller(social[0],
                                apart + load(tables->pair_total + tables->first_pair[j - i] + i));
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
    tabulate_pairs(instance);
    find_least(&instance->tables, site_count);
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
    double from = greatest_lane(low);
    double before = least_lane(high);
    size_t size = 0;
    for (size_t i = 0; i < count; i += FB_LANES)
        size += keep_between(first_lanes((ptrdiff_t)(count - i), load(values + i), INFINITY), from,
                             before, kept + size);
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
#if FB_LANES == 8
    for (; i + FB_LANES <= count; i += FB_LANES) {
        lanes next = load(values + i);
        __mmask8 is_below = _mm512_cmp_pd_mask(next, broadcast(limit), _CMP_LT_OQ);
        store(spare + i - below, _mm512_mask_compress_pd(next, _knot_mask8(is_below), next));
        store(values + below, _mm512_mask_compress_pd(next, is_below, next));
        below += (size_t)__builtin_popcount(is_below);
    }
#endif
    for (; i < count; i++) {
        double next = values[i];
        values[below] = spare[i - below] = next;
        below += next < limit;
    }
    memcpy(values + below, spare, (count - below) * sizeof *spare);
    return below;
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
                            sort_distinct, move_below,    spread};
