/* The point in 64-bit numbers. An operation that can overflow returns whether it did. */
#include <gmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

typedef int64_t whole[1];

static inline void init(whole a)
{
    *a = 0;
}

static inline void clear(const whole a)
{
    (void)a;
}

static inline void set_small(whole a, int value)
{
    *a = value;
}

static inline bool set_from(whole a, mpz_srcptr value)
{
    *a = mpz_get_si(value);
    return mpz_sizeinbase(value, 2) > 62;
}

static inline void get(mpz_ptr value, const whole a)
{
    mpz_set_si(value, *a);
}

static inline int sign_of(const whole a)
{
    return (*a > 0) - (*a < 0);
}

static inline bool is_one(const whole a)
{
    return *a == 1;
}

/* The least number counts as an overflow where it is made, since it has no negative. */
static inline void negate(whole a)
{
    *a = (int64_t)(0 - (uint64_t)*a);
}

static inline bool subtract(whole a, const whole b)
{
    return __builtin_sub_overflow(*a, *b, a) || *a == INT64_MIN;
}

static inline bool multiply(whole a, const whole b)
{
    return __builtin_mul_overflow(*a, *b, a) || *a == INT64_MIN;
}

static inline bool add_product(whole total, const whole a, const whole b)
{
    int64_t product = 0;
    return __builtin_mul_overflow(*a, *b, &product) ||
           __builtin_add_overflow(*total, product, total) || *total == INT64_MIN;
}

static inline void common_divisor(whole divisor, const whole a, const whole b)
{
    int64_t x = llabs(*b);
    int64_t y = llabs(*a);
    while (y > 1) {
        int64_t rest = x % y;
        x = y;
        y = rest;
    }
    *divisor = y == 1 ? 1 : x;
}

static inline void divide(whole quotient, const whole a, const whole b)
{
    *quotient = *b == 1 ? *a : *a / *b;
}

#define POINT_KIND fb_small_point
#include "linear/point_body.h"
