/* Random streams: xoshiro256++ (Blackman and Vigna) as a GSL generator, with all of its state
 * derived from a key and an index. Every instance has a stream of its own, at no set-up cost.
 *
 * A seed gives the same instances in every release. That fixes this file, the keys in
 * population.c, and the order in which each distribution uses the stream. */
#pragma once

#include "support/digest.h"

#include <gsl/gsl_rng.h>

typedef struct {
    uint64_t word[4];
} fb_stream;

static inline fb_stream fb_stream_at(uint64_t key, uint64_t index)
{
    uint64_t start = fb_key_with(key, index);
    return (fb_stream){{fb_mix(start + FB_GOLDEN_GAMMA), fb_mix(start + 2 * FB_GOLDEN_GAMMA),
                        fb_mix(start + 3 * FB_GOLDEN_GAMMA), fb_mix(start + 4 * FB_GOLDEN_GAMMA)}};
}

#define FB_ROTATED(bits, places) ((bits) << (places) | (bits) >> (64 - (places)))

/* Defines the generator's step, for one stream or for one in each lane of a vector. */
#define FB_DEFINE_STREAM_STEP(name, words)                                                         \
    static inline words name(words word[4])                                                        \
    {                                                                                              \
        words bits = FB_ROTATED(word[0] + word[3], 23) + word[0];                                  \
        words shifted = word[1] << 17;                                                             \
        word[2] ^= word[0];                                                                        \
        word[3] ^= word[1];                                                                        \
        word[1] ^= word[2];                                                                        \
        word[0] ^= word[3];                                                                        \
        word[2] ^= shifted;                                                                        \
        word[3] = FB_ROTATED(word[3], 45);                                                         \
        return bits;                                                                               \
    }

FB_DEFINE_STREAM_STEP(fb_step_words, uint64_t)

static inline uint64_t fb_stream_bits(fb_stream *stream)
{
    return fb_step_words(stream->word);
}

/* Uniform on [0, 1), with 53 bits. */
static inline double fb_stream_unit(fb_stream *stream)
{
    return (double)(int64_t)(fb_stream_bits(stream) >> 11) * 0x1p-53;
}

extern const gsl_rng_type fb_stream_type;

/* The stream as GSL's distributions want it. Drawing from either advances both. */
static inline gsl_rng fb_as_gsl(fb_stream *stream)
{
    return (gsl_rng){&fb_stream_type, stream};
}
