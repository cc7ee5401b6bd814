/* Hashes for random-stream keys and for noticing changed files. Neither resists an attacker.
 * Stored results and seeds depend on every bit of both. */
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define FB_DIGEST_START UINT64_C(0xCBF29CE484222325)
#define FB_GOLDEN_GAMMA UINT64_C(0x9E3779B97F4A7C15)

/* FNV-1a, continued from `digest`. */
static inline uint64_t fb_digest_bytes(uint64_t digest, const void *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        digest = (digest ^ ((const unsigned char *)bytes)[i]) * UINT64_C(0x100000001B3);
    return digest;
}

/* The output function of SplitMix64: a bijection in which every bit moves every other. */
static inline uint64_t fb_mix(uint64_t bits)
{
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94D049BB133111EB);
    return bits ^ (bits >> 31);
}

static inline uint64_t fb_double_bits(double value)
{
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline double fb_bits_double(uint64_t bits)
{
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline uint64_t fb_key_with(uint64_t key, uint64_t word)
{
    return fb_mix(fb_mix(key + FB_GOLDEN_GAMMA) ^ word);
}

static inline uint64_t fb_key_with_text(uint64_t key, const char *text)
{
    return fb_key_with(key, fb_digest_bytes(FB_DIGEST_START, text, strlen(text)));
}

static inline uint64_t fb_key_with_numbers(uint64_t key, const double *numbers, size_t count)
{
    key = fb_key_with(key, count);
    for (size_t i = 0; i < count; i++)
        key = fb_key_with(key, fb_double_bits(numbers[i]));
    return key;
}
