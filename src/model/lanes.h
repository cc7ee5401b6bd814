/* A vector of doubles as wide as FB_LANES asks, and the few operations that C cannot spell. */
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#ifndef FB_LANES
#define FB_LANES 2
#endif
#ifdef __SSE2__
#include <immintrin.h>
#endif

typedef double lanes __attribute__((vector_size(FB_LANES * sizeof(double))));
typedef int64_t lane_bits __attribute__((vector_size(FB_LANES * sizeof(double))));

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

static inline lanes broadcast(double value)
{
    return value - (lanes){0};
}

static inline lanes magnitude(lanes values)
{
    return (lanes)((lane_bits)values & INT64_MAX);
}

/* Lane by lane, a < b ? yes : no. */
static inline lanes where_below(lanes a, lanes b, lanes yes, lanes no)
{
#if FB_LANES == 8
    return _mm512_mask_blend_pd(_mm512_cmp_pd_mask(a, b, _CMP_LT_OQ), no, yes);
#else
    lane_bits below = (lane_bits)(a < b);
    return (lanes)((below & (lane_bits)yes) | (~below & (lane_bits)no));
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

/* `values` in the first `count` lanes, `filler` in the rest. */
static inline lanes first_lanes(ptrdiff_t count, lanes values, double filler)
{
    static const double numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
    return where_below(load(numbers), broadcast((double)count), values, broadcast(filler));
}

/* Writes the lanes with from <= value < before to `out`, which has room for all, and counts them.
 */
static inline size_t keep_between(lanes values, double from, double before, double *out)
{
#if FB_LANES == 8
    __mmask8 inside =
        _mm512_mask_cmp_pd_mask(_mm512_cmp_pd_mask(values, broadcast(from), _CMP_GE_OQ), values,
                                broadcast(before), _CMP_LT_OQ);
    store(out, _mm512_mask_compress_pd(values, inside, values));
    return (size_t)__builtin_popcount(inside);
#else
    lane_bits inside = (lane_bits)(values >= from) & (lane_bits)(values < before);
    size_t count = 0;
    for (int lane = 0; lane < FB_LANES; lane++) {
        out[count] = values[lane];
        count += (size_t)-inside[lane];
    }
    return count;
#endif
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
