/* A sum of doubles without rounding: one wide fixed-point number that spans the whole range. So
 * the order of the terms, and with it threads and shards, cannot change a single bit. */
#pragma once

#include "support/bytes.h"

enum { FB_SUM_LIMBS = 68 };

/* A zeroed one is 0. Limbs hold 32 bits each, with headroom for carries. */
typedef struct {
    int64_t limbs[FB_SUM_LIMBS];
    uint32_t uncarried; /* terms added since the carries were last passed on */
} fb_exact_sum;

/* Terms and products must be finite. */
void fb_sum_add(fb_exact_sum *sum, double term);
void fb_sum_add_product(fb_exact_sum *sum, double a, double b);
void fb_sum_merge(fb_exact_sum *sum, const fb_exact_sum *other);

/* Within a unit in the last place, and the same for equal sums. */
double fb_sum_value(const fb_exact_sum *sum);
void fb_sum_code(fb_codec *codec, fb_exact_sum *sum);
