#include "support/fractions.h"

struct fb_fraction_block {
    struct fb_fraction_block *previous;
    size_t count;
    mpq_t values[];
};

mpq_ptr fb_fractions(fb_pool *pool, size_t count)
{
    struct fb_fraction_block *block =
        fb_arena_allocate(&pool->arena, 1, sizeof *block + (count + 1) * sizeof(mpq_t));
    if (block == NULL)
        return NULL;
    block->previous = pool->blocks;
    block->count = count;
    pool->blocks = block;
    for (size_t i = 0; i < count; i++)
        mpq_init(block->values[i]);
    return (mpq_ptr)block->values;
}

void fb_pool_free(fb_pool *pool)
{
    for (struct fb_fraction_block *block = pool->blocks; block != NULL; block = block->previous)
        for (size_t i = 0; i < block->count; i++)
            mpq_clear(block->values[i]);
    fb_arena_free(&pool->arena);
    pool->blocks = NULL;
}

static bool keep_whole(fb_arena *arena, mpz_ptr copy, mpz_srcptr whole)
{
    size_t count = mpz_size(whole);
    mp_limb_t *limbs = fb_arena_allocate(arena, count + 1, sizeof *limbs);
    for (size_t i = 0; limbs != NULL && i < count; i++)
        limbs[i] = mpz_getlimbn(whole, (mp_size_t)i);
    return limbs != NULL && mpz_roinit_n(copy, limbs, mpz_sgn(whole) * (mp_size_t)count) != NULL;
}

mpq_srcptr fb_keep_fraction(fb_arena *arena, mpq_srcptr fraction)
{
    mpq_ptr copy = fb_arena_allocate(arena, 1, sizeof(mpq_t));
    bool ok = copy != NULL && keep_whole(arena, mpq_numref(copy), mpq_numref(fraction)) &&
              keep_whole(arena, mpq_denref(copy), mpq_denref(fraction));
    return ok ? copy : NULL;
}

bool fb_is_short(mpq_srcptr fraction)
{
    const double largest = 0x1p61;
    return mpz_cmpabs_d(mpq_numref(fraction), largest) <= 0 &&
           mpz_cmpabs_d(mpq_denref(fraction), largest) <= 0;
}

double fb_double_of(mpq_srcptr fraction)
{
    if (!fb_is_short(fraction))
        return mpq_get_d(fraction);
    return (double)mpz_get_si(mpq_numref(fraction)) / (double)mpz_get_si(mpq_denref(fraction));
}

void fb_set_fraction(mpq_ptr fraction, int64_t top, int64_t bottom)
{
    mpq_set_si(fraction, top, (unsigned long)bottom);
    mpq_canonicalize(fraction);
}

void fb_add_product(mpq_ptr total, mpq_srcptr a, mpq_srcptr b)
{
    if (mpq_sgn(a) == 0 || mpq_sgn(b) == 0)
        return;
    mpq_t product;
    mpq_init(product);
    mpq_mul(product, a, b);
    mpq_add(total, total, product);
    mpq_clear(product);
}

void fb_clear_denominators(mpq_ptr values, size_t count)
{
    mpq_t factor;
    mpq_init(factor);
    mpq_set_ui(factor, 1, 1);
    for (size_t i = 0; i < count; i++)
        mpz_lcm(mpq_numref(factor), mpq_numref(factor), mpq_denref(&values[i]));
    for (size_t i = 0; i < count; i++)
        mpq_mul(&values[i], &values[i], factor);
    mpq_clear(factor);
}

char *fb_fraction_text(fb_arena *arena, mpq_srcptr fraction)
{
    size_t size =
        mpz_sizeinbase(mpq_numref(fraction), 10) + mpz_sizeinbase(mpq_denref(fraction), 10) + 3;
    char *text = fb_arena_allocate(arena, size, 1);
    return text == NULL ? NULL : mpq_get_str(text, 10, fraction);
}

mpq_t *fb_new_fractions(size_t count)
{
    void *(*allocate)(size_t) = NULL;
    mp_get_memory_functions(&allocate, NULL, NULL);
    mpq_t *fractions = allocate((count + 1) * sizeof *fractions);
    for (size_t i = 0; i < count; i++)
        mpq_init(fractions[i]);
    return fractions;
}

void fb_free_fractions(mpq_t *fractions, size_t count)
{
    void (*release)(void *, size_t) = NULL;
    mp_get_memory_functions(NULL, NULL, &release);
    for (size_t i = 0; i < count; i++)
        mpq_clear(fractions[i]);
    release(fractions, (count + 1) * sizeof *fractions);
}

void fb_set_power(mpq_ptr power, mpq_srcptr base, size_t exponent)
{
    mpz_pow_ui(mpq_numref(power), mpq_numref(base), exponent);
    mpz_pow_ui(mpq_denref(power), mpq_denref(base), exponent);
}
