/* Exact fractions that are freed together. */
#pragma once

#include "support/memory.h"

#include <gmp.h>
#include <stdint.h>

/* A zeroed one is ready for use. */
typedef struct {
    fb_arena arena; /* callers may use it too */
    struct fb_fraction_block *blocks;
} fb_pool;

/* An array of zeros; NULL on failure. */
FB_CHECKED mpq_ptr fb_fractions(fb_pool *pool, size_t count);
void fb_pool_free(fb_pool *pool);

/* A copy in the arena, which may only be read. NULL on failure. */
FB_CHECKED mpq_srcptr fb_keep_fraction(fb_arena *arena, mpq_srcptr fraction);

/* Whether it has at most about 18 digits above and below, so that each part fits an int64_t. */
bool fb_is_short(mpq_srcptr fraction);

/* Unlike mpq_get_d, it rounds a short one to the nearest. */
double fb_double_of(mpq_srcptr fraction);

static inline bool fb_is_whole(mpq_srcptr fraction)
{
    return mpz_cmp_ui(mpq_denref(fraction), 1) == 0;
}

void fb_set_fraction(mpq_ptr fraction, int64_t top, int64_t bottom);

void fb_set_power(mpq_ptr power, mpq_srcptr base, size_t exponent);

/* total += a * b */
void fb_add_product(mpq_ptr total, mpq_srcptr a, mpq_srcptr b);

/* Multiplies all by the least number that makes them whole. */
void fb_clear_denominators(mpq_ptr values, size_t count);

/* "303/35"; NULL on failure. */
FB_CHECKED char *fb_fraction_text(fb_arena *arena, mpq_srcptr fraction);

/* Zeros that are freed by themselves, in GMP's own memory like their digits. */
mpq_t *fb_new_fractions(size_t count);
void fb_free_fractions(mpq_t *fractions, size_t count);
