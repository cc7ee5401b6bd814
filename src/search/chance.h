/* The random choices of a search. */
#pragma once

#include "sampling/stream.h"

#include <math.h>

/* From 0 below `limit`, which is at most 2^32. */
static inline size_t fb_random_below(fb_stream *stream, size_t limit)
{
    return (fb_stream_bits(stream) >> 32) * limit >> 32;
}

static inline bool fb_one_in(fb_stream *stream, size_t odds)
{
    return fb_random_below(stream, odds) == 0;
}

/* From 1 to `limit`, with every order of magnitude about as likely. A limit of 0 gives 1. */
static inline size_t fb_random_size(fb_stream *stream, size_t limit)
{
    size_t bits = (size_t)(64 - __builtin_clzll(limit | 1));
    size_t ceiling = (size_t)2 << fb_random_below(stream, bits);
    return 1 + fb_random_below(stream, ceiling - 1 < limit ? ceiling - 1 : limit);
}

/* The same between two positive reals. */
static inline double fb_random_magnitude(fb_stream *stream, double least, double most)
{
    return least * pow(most / least, fb_stream_unit(stream));
}
