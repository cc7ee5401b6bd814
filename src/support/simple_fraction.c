#include "support/simple_fraction.h"
#include "support/exact_number.h"
#include "support/number.h"
#include "support/wide.h"

#include <float.h>
#include <math.h>
#include <string.h>

#define LARGEST_PART ((fb_wide)1 << 61)
#define LARGEST_CONVERTED 1e15
enum { SHORT_DECIMAL = 15 /* characters */ };

/* By continued fractions, for a value between 1 / LARGEST_CONVERTED and LARGEST_CONVERTED. */
static bool find_simplest(double value, mpq_ptr fraction)
{
    int exponent = 0;
    fb_wide top = (fb_wide)ldexp(frexp(value, &exponent), 53);
    fb_wide bottom = (fb_wide)1 << (53 - exponent);
    fb_wide tops[2] = {0, 1};
    fb_wide bottoms[2] = {1, 0};
    while (bottom != 0) {
        fb_wide whole = top / bottom;
        fb_wide next_top = whole * tops[1] + tops[0];
        fb_wide next_bottom = whole * bottoms[1] + bottoms[0];
        if (next_top > LARGEST_PART || next_bottom > LARGEST_PART)
            return false;
        fb_set_fraction(fraction, (int64_t)next_top, (int64_t)next_bottom);
        if (fabs(fb_double_of(fraction) - value) <= 4 * DBL_EPSILON * value)
            break;
        fb_wide rest = top % bottom;
        top = bottom;
        bottom = rest;
        tops[0] = tops[1];
        tops[1] = next_top;
        bottoms[0] = bottoms[1];
        bottoms[1] = next_bottom;
    }
    return true;
}

bool fb_set_meant_fraction(mpq_ptr fraction, double value)
{
    double size =
        value == 0 ? 0 : fmin(fmax(fabs(value), 1 / LARGEST_CONVERTED), LARGEST_CONVERTED);
    bool is_exact = size == fabs(value);
    fb_set_decimal(fraction, size);
    if (strlen(fb_exact_digits(size).text) > SHORT_DECIMAL || !fb_is_short(fraction))
        is_exact = find_simplest(size, fraction) && is_exact;
    if (value < 0)
        mpq_neg(fraction, fraction);
    return is_exact;
}

void fb_set_printed_fraction(mpq_ptr fraction, double value)
{
    const double most_simple = 1e12; /* top * bottom; by chance, a fit needs about 10^15 */
    if (!fb_set_meant_fraction(fraction, value) || fb_double_of(fraction) != value ||
        fabs(mpz_get_d(mpq_numref(fraction))) * mpz_get_d(mpq_denref(fraction)) > most_simple)
        fb_set_decimal(fraction, value);
}
