/* The point in numbers of any size. */
#include <gmp.h>
#include <stdbool.h>

typedef mpz_t whole;

#define init mpz_init
#define clear mpz_clear
#define set_small mpz_set_si
#define set_from(a, value) (mpz_set(a, value), false)
#define get mpz_set
#define sign_of mpz_sgn
#define is_one(a) (mpz_cmp_ui(a, 1) == 0)
#define negate(a) mpz_neg(a, a)
#define subtract(a, b) (mpz_sub(a, a, b), false)
#define multiply(a, b) (mpz_mul(a, a, b), false)
#define add_product(total, a, b) (mpz_addmul(total, a, b), false)
#define common_divisor mpz_gcd
#define divide mpz_divexact

#define POINT_KIND fb_big_point
#include "linear/point_body.h"
