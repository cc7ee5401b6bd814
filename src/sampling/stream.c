#include "sampling/stream.h"

#include <limits.h>

_Static_assert(sizeof(unsigned long) == 8, "the streams need a 64-bit platform");

static void seed(void *state, unsigned long key)
{
    *(fb_stream *)state = fb_stream_at(key, 0);
}

static unsigned long next_bits(void *state)
{
    return fb_stream_bits(state);
}

static double next_unit(void *state)
{
    return fb_stream_unit(state);
}

const gsl_rng_type fb_stream_type = {"xoshiro256++", ULONG_MAX, 0,        sizeof(fb_stream),
                                     seed,           next_bits, next_unit};
