#include "stats/exact_sum.h"

#include "support/digest.h"

#include <math.h>

enum { LIMB_BITS = 32, LEAST_EXPONENT = -1074, MOST_UNCARRIED = 1 << 28 };
#define LIMB_BASE (INT64_C(1) << LIMB_BITS)

/* Leaves every limb but the last in [0, 2^32). */
static void carry(fb_exact_sum *sum)
{
    for (size_t i = 0; i + 1 < FB_SUM_LIMBS; i++) {
        int64_t low = sum->limbs[i] & (LIMB_BASE - 1);
        sum->limbs[i + 1] += (sum->limbs[i] - low) / LIMB_BASE;
        sum->limbs[i] = low;
    }
    sum->uncarried = 0;
}

void fb_sum_add(fb_exact_sum *sum, double term)
{
    uint64_t bits = fb_double_bits(term);
    uint64_t exponent = bits >> 52 & 0x7FF;
    uint64_t mantissa = (bits & ((UINT64_C(1) << 52) - 1)) | (uint64_t)(exponent > 0) << 52;
    uint64_t place = exponent - (exponent > 0);
    uint64_t shift = place % LIMB_BITS;
    uint64_t upper = mantissa >> (LIMB_BITS - shift);
    int64_t sign = bits >> 63 ? -1 : 1;
    int64_t *limbs = &sum->limbs[place / LIMB_BITS];
    limbs[0] += sign * (int64_t)(uint32_t)(mantissa << shift);
    limbs[1] += sign * (int64_t)(uint32_t)upper;
    limbs[2] += sign * (int64_t)(upper >> LIMB_BITS);
    if (++sum->uncarried == MOST_UNCARRIED)
        carry(sum);
}

void fb_sum_add_product(fb_exact_sum *sum, double a, double b)
{
    double product = a * b;
    fb_sum_add(sum, product);
    fb_sum_add(sum, fma(a, b, -product));
}

void fb_sum_merge(fb_exact_sum *sum, const fb_exact_sum *other)
{
    for (size_t i = 0; i < FB_SUM_LIMBS; i++)
        sum->limbs[i] += other->limbs[i];
    carry(sum);
}

double fb_sum_value(const fb_exact_sum *sum)
{
    fb_exact_sum magnitude = *sum;
    carry(&magnitude);
    bool negative = magnitude.limbs[FB_SUM_LIMBS - 1] < 0;
    for (size_t i = 0; negative && i < FB_SUM_LIMBS; i++)
        magnitude.limbs[i] = -magnitude.limbs[i];
    carry(&magnitude);
    double value = 0;
    for (int i = 0; i < FB_SUM_LIMBS; i++)
        if (magnitude.limbs[i] != 0)
            value += ldexp((double)magnitude.limbs[i], LIMB_BITS * i + LEAST_EXPONENT);
    return negative ? -value : value;
}

void fb_sum_code(fb_codec *codec, fb_exact_sum *sum)
{
    carry(sum);
    /* Real sums leave the last limb for the sign. It is stored plus one. */
    size_t sign = (size_t)(sum->limbs[FB_SUM_LIMBS - 1] + 1);
    fb_code_size(codec, &sign, 1);
    sum->limbs[FB_SUM_LIMBS - 1] = (int64_t)sign - 1;
    for (size_t i = 0; i + 1 < FB_SUM_LIMBS; i++) {
        size_t limb = (size_t)sum->limbs[i];
        fb_code_size(codec, &limb, LIMB_BASE - 1);
        sum->limbs[i] = (int64_t)limb;
    }
}
