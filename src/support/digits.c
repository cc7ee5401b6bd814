#include "support/digits.h"

#include "support/digest.h"
#include "support/wide.h"

#include <math.h>

enum { FRACTION_BITS = 52, EXPONENT_BIAS = 1023, MOST_DIGITS = 17, WIDTH = 24 };

static fb_unsigned_wide power_of_ten(int exponent)
{
    static const uint64_t powers[] = {1,         10,         100,         1000,
                                      10000,     100000,     1000000,     10000000,
                                      100000000, 1000000000, 10000000000, 100000000000};
    return (fb_unsigned_wide)powers[exponent / 2] * powers[exponent - exponent / 2];
}

static inline void write_eight(char *out, uint32_t value)
{
    static const char pairs[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";
    size_t halves[] = {value / 10000, value % 10000};
    for (size_t i = 0; i < 2; i++) {
        memcpy(out + 4 * i, pairs + 2 * (halves[i] / 100), 2);
        memcpy(out + 4 * i + 2, pairs + 2 * (halves[i] % 100), 2);
    }
}

/* Writes WIDTH digits, with leading zeros. */
static inline void write_padded(char *out, uint64_t value)
{
    const uint64_t eight = 100000000;
    write_eight(out, (uint32_t)(value / eight / eight));
    write_eight(out + 8, (uint32_t)(value / eight % eight));
    write_eight(out + 16, (uint32_t)(value % eight));
}

fb_digits fb_whole_digits(uint64_t value)
{
    fb_digits digits;
    char room[WIDTH + sizeof digits.text] = "";
    write_padded(room, value);
    memcpy(digits.text, room + (value == 0 ? WIDTH - 1 : strspn(room, "0")), sizeof digits.text);
    return digits;
}

/* The value is mantissa / 2^shift. Times a power of ten, `ulp`, it is whole + part / 2^shift, and
 * `whole` has 17 digits. */
typedef struct {
    uint64_t mantissa;
    int shift;
    fb_unsigned_wide ulp, part, one;
    uint64_t whole;
} exact_value;

/* Rounds the digits to a multiple of `unit`, half to even. True if that reads back. Which way each
 * choice goes is as good as random, so none is a branch. */
static inline bool round_to(const exact_value *value, uint64_t unit, uint64_t *rounded)
{
    uint64_t units = value->whole / unit;
    fb_unsigned_wide below = value->whole % unit * value->one + value->part;
    fb_unsigned_wide whole_unit = unit * value->one;
    bool goes_up = 2 * below + units % 2 > whole_unit;
    *rounded = (units + goes_up) * unit;
    /* Below a power of two, doubles lie twice as close. */
    fb_unsigned_wide reach_down =
        value->mantissa == UINT64_C(1) << FRACTION_BITS ? 4 * below : 2 * below;
    fb_unsigned_wide limit = value->ulp + (value->mantissa % 2 == 0);
    return (goes_up & (2 * (whole_unit - below) < limit)) | (!goes_up & (reach_down < limit));
}

/* `number` has 17 digits, or is 10^17. Copies are of a fixed size, which is quicker. */
static void write_decimal(uint64_t number, int decimals, bool is_negative, fb_digits *digits)
{
    char room[2 * WIDTH] = "";
    write_padded(room, number);
    size_t point = (size_t)(WIDTH - decimals);
    size_t start = WIDTH - MOST_DIGITS - (number == (uint64_t)power_of_ten(MOST_DIGITS));
    start = start < point ? start : point - 1;
    size_t end = WIDTH;
    end -= room[end - 1] == '0';
    while (end > point && room[end - 1] == '0')
        end--;
    char text[2 * WIDTH] = "-";
    char *out = text + is_negative;
    memcpy(out, room + start, MOST_DIGITS);
    out += point - start;
    *out = '.';
    memcpy(out + 1, room + point, WIDTH);
    out[end > point ? 1 + end - point : 0] = '\0';
    memcpy(digits->text, text, sizeof digits->text);
}

bool fb_plain_digits(double value, fb_digits *digits)
{
    if (!(fabs(value) >= 1e-4 && fabs(value) < 1e15))
        return false;
    uint64_t bits = fb_double_bits(fabs(value));
    uint64_t leading_one = UINT64_C(1) << FRACTION_BITS;
    int exponent = (int)(bits >> FRACTION_BITS) - EXPONENT_BIAS;
    exact_value exact = {leading_one | (bits & (leading_one - 1)), FRACTION_BITS - exponent};
    /* 1233 / 4096 is log10(2). The guess is right, or gives one digit too many. */
    int decimals = MOST_DIGITS - 1 - ((exponent + 4096) * 1233 / 4096 - 1233);
    decimals -= exact.mantissa * power_of_ten(decimals) >> exact.shift >= power_of_ten(MOST_DIGITS);
    exact.ulp = power_of_ten(decimals);
    exact.one = (fb_unsigned_wide)1 << exact.shift;
    exact.whole = (uint64_t)(exact.mantissa * exact.ulp >> exact.shift);
    exact.part = exact.mantissa * exact.ulp & (exact.one - 1);
    uint64_t rounded[3];
    bool fits_in_15 = round_to(&exact, 100, &rounded[0]);
    bool fits_in_16 = round_to(&exact, 10, &rounded[1]);
    round_to(&exact, 1, &rounded[2]);
    write_decimal(rounded[fits_in_15 ? 0 : 2 - fits_in_16], decimals, value < 0, digits);
    return true;
}
