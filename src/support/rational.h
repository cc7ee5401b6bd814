/* Fractions of up to 18 digits. They are small, so that a rule decides its case in a few
 * multiplications. */
#pragma once

#include "support/wide.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* In lowest terms, with bottom > 0. */
typedef struct {
    int64_t top, bottom;
} fb_rational;

static inline bool fb_same_rational(fb_rational a, fb_rational b)
{
    return a.top == b.top && a.bottom == b.bottom;
}

/* A bottom of 0 marks a result that is too long, or a division by zero, and is passed on. */
static inline bool fb_is_number(fb_rational value)
{
    return value.bottom != 0;
}

fb_rational fb_rational_sum(fb_rational a, fb_rational b);
fb_rational fb_rational_product(fb_rational a, fb_rational b);
fb_rational fb_rational_inverse(fb_rational value);

/* Reads a decimal such as 0.7 or 1e-3. Returns its end, or NULL if there is none. */
const char *fb_scan_rational(const char *text, fb_rational *value);

/* What a double stands for: its decimal if that is short, or else a simple fraction that equals it
 * but for rounding, so that 0.1 + 0.2 is 3/10. False if it is so large or small that only a near
 * number fits. */
bool fb_rational_of(double value, fb_rational *rational);

/* The double's shortest decimal, unless that is long and just how a simple fraction is printed:
 * 0.3333333333333333 is 1/3, and 0.4999999999999999 is itself. */
fb_rational fb_rational_printed_as(double value);

/* max(1, ceil(q * count)), for q from 0 to 1. */
static inline size_t fb_rank_of(fb_rational q, size_t count)
{
    if (q.top == 0)
        return 1;
    if (q.bottom == 2) /* most are medians, and dividing is slow */
        return (count + 1) / 2;
    return (size_t)(((fb_unsigned_wide)count * (uint64_t)q.top + (uint64_t)q.bottom - 1) /
                    (uint64_t)q.bottom);
}

static inline double fb_rational_value(fb_rational value)
{
    return (double)value.top / (double)value.bottom;
}
