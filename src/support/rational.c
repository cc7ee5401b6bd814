#include "support/rational.h"

#include "support/number.h"
#include "support/wide.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LARGEST_PART ((fb_wide)1 << 61)
#define LARGEST_CONVERTED 1e15
enum { SHORT_DECIMAL = 15 /* characters */ };

static const fb_rational no_number = {0, 0};

static fb_rational reduced(fb_wide top, fb_wide bottom)
{
    if (bottom == 0)
        return no_number;
    fb_wide divisor = top;
    for (fb_wide rest = bottom; rest != 0;) {
        fb_wide next = divisor % rest;
        divisor = rest;
        rest = next;
    }
    divisor = (divisor < 0) == (bottom < 0) ? divisor : -divisor;
    top /= divisor;
    bottom /= divisor;
    bool fits = top <= LARGEST_PART && top >= -LARGEST_PART && bottom <= LARGEST_PART;
    return fits ? (fb_rational){(int64_t)top, (int64_t)bottom} : no_number;
}

fb_rational fb_rational_sum(fb_rational a, fb_rational b)
{
    return reduced((fb_wide)a.top * b.bottom + (fb_wide)b.top * a.bottom,
                   (fb_wide)a.bottom * b.bottom);
}

fb_rational fb_rational_product(fb_rational a, fb_rational b)
{
    return reduced((fb_wide)a.top * b.top, (fb_wide)a.bottom * b.bottom);
}

fb_rational fb_rational_inverse(fb_rational value)
{
    return fb_is_number(value) ? reduced(value.bottom, value.top) : no_number;
}

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static const char *apply_exponent(const char *text, fb_rational *value)
{
    bool has_sign = text[0] != '\0' && (text[1] == '-' || text[1] == '+');
    if ((text[0] != 'e' && text[0] != 'E') || !is_digit(text[1 + has_sign]))
        return text;
    char *end = NULL;
    long exponent = strtol(text + 1, &end, 10);
    fb_rational step = exponent < 0 ? (fb_rational){1, 10} : (fb_rational){10, 1};
    for (; exponent != 0 && fb_is_number(*value) && value->top != 0;
         exponent += exponent < 0 ? 1 : -1)
        *value = fb_rational_product(*value, step);
    return end;
}

const char *fb_scan_rational(const char *text, fb_rational *value)
{
    if (!is_digit(text[text[0] == '.']))
        return NULL;
    *value = (fb_rational){0, 1};
    for (; is_digit(*text); text++)
        *value = fb_rational_sum(fb_rational_product(*value, (fb_rational){10, 1}),
                                 (fb_rational){*text - '0', 1});
    fb_rational place = {1, 1};
    for (text += *text == '.'; is_digit(*text); text++) {
        place = fb_rational_product(place, (fb_rational){1, 10});
        *value = fb_rational_sum(*value, fb_rational_product(place, (fb_rational){*text - '0', 1}));
    }
    return apply_exponent(text, value);
}

/* By continued fractions, for a value between 1 / LARGEST_CONVERTED and LARGEST_CONVERTED. */
static bool find_simplest(double value, fb_rational *rational)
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
        *rational = (fb_rational){(int64_t)next_top, (int64_t)next_bottom};
        if (fabs(fb_rational_value(*rational) - value) <= 4 * DBL_EPSILON * value)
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

bool fb_rational_of(double value, fb_rational *rational)
{
    double size =
        value == 0 ? 0 : fmin(fmax(fabs(value), 1 / LARGEST_CONVERTED), LARGEST_CONVERTED);
    fb_digits digits = fb_exact_digits(size);
    bool is_exact = size == fabs(value);
    fb_scan_rational(digits.text, rational);
    if (strlen(digits.text) > SHORT_DECIMAL || !fb_is_number(*rational))
        is_exact = find_simplest(size, rational) && is_exact;
    rational->top = value < 0 ? -rational->top : rational->top;
    return is_exact;
}

fb_rational fb_rational_printed_as(double value)
{
    const double most_simple = 1e12; /* top * bottom; by chance, a fit needs about 10^15 */
    fb_rational result = no_number;
    if (fb_rational_of(value, &result) && fb_rational_value(result) == value &&
        fabs((double)result.top) * (double)result.bottom <= most_simple)
        return result;
    fb_scan_rational(fb_exact_digits(fabs(value)).text, &result);
    result.top = value < 0 ? -result.top : result.top;
    return result;
}
