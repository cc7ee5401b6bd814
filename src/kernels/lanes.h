/* A vector of doubles as wide as FB_LANES asks, and the few operations that C cannot spell. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#ifndef FB_LANES
#define FB_LANES 2
#endif

#if FB_LANES == 8
#define FB_PATH 2
#define FB_PATH_NAME "avx512"
#define FB_FOR_THIS_PATH(symbol) symbol##_avx512
#elif FB_LANES == 4
#define FB_PATH 1
#define FB_PATH_NAME "avx2"
#define FB_FOR_THIS_PATH(symbol) symbol##_avx2
#else
#define FB_PATH 0
#define FB_PATH_NAME "portable"
#define FB_FOR_THIS_PATH(symbol) symbol##_portable
#endif

#ifdef __SSE2__
#include <immintrin.h>
#endif

typedef double lanes __attribute__((vector_size(FB_LANES * sizeof(double))));
typedef int64_t lane_bits __attribute__((vector_size(FB_LANES * sizeof(double))));
typedef uint64_t lane_words __attribute__((vector_size(FB_LANES * sizeof(double))));

static inline lanes load(const double *from)
{
    lanes loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

static inline void store(double *to, lanes values)
{
    memcpy(to, &values, sizeof values);
}

static inline lanes load_row(const double *rows, size_t row)
{
    return load(rows + row * FB_LANES);
}

static inline void store_row(double *rows, size_t row, lanes values)
{
    store(rows + row * FB_LANES, values);
}

static inline lanes broadcast(double value)
{
    return value - (lanes){0};
}

static inline lanes magnitude(lanes values)
{
    return (lanes)((lane_bits)values & INT64_MAX);
}

/* Lane by lane, `yes` where the mask is all ones. */
static inline lanes where(lane_bits mask, lanes yes, lanes no)
{
    return (lanes)((mask & (lane_bits)yes) | (~mask & (lane_bits)no));
}

/* Of a count that was kept in an integer, which is quicker. It is from 0 to 2^52. */
static inline lanes as_doubles(lane_bits counts)
{
    return (lanes)((lane_bits)broadcast(0x1p52) + counts) - 0x1p52;
}

/* Lane by lane, a < b ? yes : no. */
static inline lanes where_below(lanes a, lanes b, lanes yes, lanes no)
{
#if FB_LANES == 8
    return _mm512_mask_blend_pd(_mm512_cmp_pd_mask(a, b, _CMP_LT_OQ), no, yes);
#else
    return where((lane_bits)(a < b), yes, no);
#endif
}

/* Adds 1 to the counts of the lanes where a < b. */
static inline lanes count_below(lanes counts, lanes a, lanes b)
{
#if FB_LANES == 8
    return _mm512_mask_add_pd(counts, _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ), counts, broadcast(1));
#else
    return counts + (lanes)((lane_bits)(a < b) & (lane_bits)broadcast(1));
#endif
}

/* Keeps the lanes of `values` where `mask` is all ones, and makes the others 0. */
static inline lanes masked(lanes values, lane_bits mask)
{
    return (lanes)((lane_bits)values & mask);
}

/* All ones where the lane is neither NaN nor +infinity. */
static inline lane_bits is_finite(lanes values)
{
    return (lane_bits)(values < INFINITY);
}

/* A bit for each lane where a < b. */
static inline unsigned lanes_below(lanes a, lanes b)
{
#if FB_LANES == 8
    return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
#elif FB_LANES == 4
    return (unsigned)_mm256_movemask_pd((lanes)(a < b));
#elif defined(__SSE2__)
    return (unsigned)_mm_movemask_pd((lanes)(a < b));
#else
    return (unsigned)(a[0] < b[0]) | (unsigned)(a[1] < b[1]) << 1;
#endif
}

static inline bool is_any_below(lanes a, lanes b)
{
    return lanes_below(a, b) != 0;
}

static inline bool is_any(lane_bits mask)
{
    return is_any_below((lanes){0}, masked(broadcast(1), mask));
}

/* This and `smaller` give b where a is NaN. */
static inline lanes larger(lanes a, lanes b)
{
#if FB_LANES == 8
    return _mm512_max_pd(a, b);
#elif FB_LANES == 4
    return _mm256_max_pd(a, b);
#elif defined(__SSE2__)
    return _mm_max_pd(a, b);
#else
    return where_below(b, a, a, b);
#endif
}

static inline lanes smaller(lanes a, lanes b)
{
#if FB_LANES == 8
    return _mm512_min_pd(a, b);
#elif FB_LANES == 4
    return _mm256_min_pd(a, b);
#elif defined(__SSE2__)
    return _mm_min_pd(a, b);
#else
    return where_below(a, b, a, b);
#endif
}

static inline lanes root(lanes values)
{
#if FB_LANES == 8
    return _mm512_sqrt_pd(values);
#elif FB_LANES == 4
    return _mm256_sqrt_pd(values);
#else
    return (lanes){sqrt(values[0]), sqrt(values[1])};
#endif
}

/* `values` in the first `count` lanes, `filler` in the rest. */
static inline lanes first_lanes(ptrdiff_t count, lanes values, double filler)
{
    static const double numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
    return where_below(load(numbers), broadcast((double)count), values, broadcast(filler));
}

/* Writes the chosen lanes to `out`, which has room for all, and counts them. */
static inline size_t store_chosen(double *out, lanes values, unsigned chosen)
{
    chosen &= (1U << FB_LANES) - 1;
#if FB_LANES == 8
    store(out, _mm512_mask_compress_pd(values, (__mmask8)chosen, values));
    return (size_t)__builtin_popcount(chosen);
#elif FB_LANES == 4
#define LANE(number) 2 * (number), 2 * (number) + 1
    static const int32_t halves[16][8] = {{0},
                                          {LANE(0)},
                                          {LANE(1)},
                                          {LANE(0), LANE(1)},
                                          {LANE(2)},
                                          {LANE(0), LANE(2)},
                                          {LANE(1), LANE(2)},
                                          {LANE(0), LANE(1), LANE(2)},
                                          {LANE(3)},
                                          {LANE(0), LANE(3)},
                                          {LANE(1), LANE(3)},
                                          {LANE(0), LANE(1), LANE(3)},
                                          {LANE(2), LANE(3)},
                                          {LANE(0), LANE(2), LANE(3)},
                                          {LANE(1), LANE(2), LANE(3)},
                                          {LANE(0), LANE(1), LANE(2), LANE(3)}};
#undef LANE
    __m256i order = _mm256_loadu_si256((const void *)halves[chosen]);
    store(out, (lanes)_mm256_permutevar8x32_ps((__m256)values, order));
    return (size_t)__builtin_popcount(chosen);
#else
    out[0] = values[0];
    out[chosen & 1] = values[1];
    return (chosen & 1) + (chosen >> 1);
#endif
}

/* fb_long_plus, in each lane. */
static inline void add_long(lanes *high, lanes *low, lanes value)
{
    lanes sum = *high + value;
    lanes from_value = sum - *high;
    *low += (*high - (sum - from_value)) + (value - from_value);
    *high = sum;
}

static inline double lane_total(lanes values)
{
    double total = values[0];
    for (int lane = 1; lane < FB_LANES; lane++)
        total += values[lane];
    return total;
}

static inline double least_lane(lanes values)
{
#if FB_LANES == 8
    return _mm512_reduce_min_pd(values);
#else
    double least = values[0];
    for (int lane = 1; lane < FB_LANES; lane++)
        least = values[lane] < least ? values[lane] : least;
    return least;
#endif
}

static inline double greatest_lane(lanes values)
{
    return -least_lane(-values);
}
