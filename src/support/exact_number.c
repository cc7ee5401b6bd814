#include "support/exact_number.h"

#include "support/fractions.h"

#include <stdlib.h>
#include <string.h>

enum { LARGEST_EXPONENT = 1000 };

/* The text is known to start with a decimal. Returns its end, or NULL if the exponent is huge. */
static const char *scan_decimal(const char *text, mpq_ptr value)
{
    char digits[FB_LONGEST_NUMBER + 1] = "";
    size_t length = 0;
    long exponent = 0;
    bool is_past_point = false;
    for (; *text != '\0' && strchr("eE/", *text) == NULL; text++) {
        bool is_digit = *text >= '0' && *text <= '9';
        if (is_digit || *text == '-')
            digits[length++] = *text;
        exponent -= is_digit && is_past_point;
        is_past_point |= *text == '.';
    }
    if (*text == 'e' || *text == 'E') {
        char *end = NULL;
        long written = strtol(text + 1, &end, 10);
        if (written > LARGEST_EXPONENT || written < -LARGEST_EXPONENT)
            return NULL;
        exponent += written;
        text = end;
    }
    mpz_set_str(mpq_numref(value), digits, 10);
    mpz_ui_pow_ui(mpq_denref(value), 10, (unsigned long)labs(exponent));
    if (exponent > 0) {
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    mpq_canonicalize(value);
    return text;
}

/* The text is known to be a number. False if an exponent is huge. */
static bool scan_quotient(const char *text, mpq_ptr value)
{
    char plain[FB_LONGEST_NUMBER + 1];
    const char *end = fb_plain_spelling(text, plain) ? scan_decimal(plain, value) : NULL;
    if (end == NULL || *end == '\0')
        return end != NULL;
    mpq_t divisor;
    mpq_init(divisor);
    bool ok = scan_decimal(strchr(end, '/') + 1, divisor) != NULL;
    if (ok)
        mpq_div(value, value, divisor);
    mpq_clear(divisor);
    return ok;
}

void fb_set_decimal(mpq_ptr value, double position)
{
    scan_decimal(fb_exact_digits(position).text, value);
}

bool fb_parse_exact(const char *text, mpq_ptr value)
{
    double near = 0;
    return fb_parse_number(text, &near) &&
           (scan_quotient(text, value) ||
            fb_fail_input("'%.40s' has too large an exponent; write a simpler number", text));
}

static void add_whole(fb_text *out, mpz_srcptr value, size_t least_digits)
{
    char *digits = fb_allocate(mpz_sizeinbase(value, 10) + 2, 1);
    out->failed |= digits == NULL;
    if (digits == NULL)
        return;
    for (size_t i = strlen(mpz_get_str(digits, 10, value)); i < least_digits; i++)
        fb_text_add_char(out, '0');
    fb_text_add(out, digits);
    free(digits);
}

void fb_text_add_rounded_down(fb_text *out, mpq_srcptr value, size_t decimals)
{
    mpz_t unit;
    mpz_t whole;
    mpz_t rest;
    mpz_inits(unit, whole, rest, NULL);
    mpz_ui_pow_ui(unit, 10, decimals);
    mpz_mul(whole, mpq_numref(value), unit);
    mpz_fdiv_q(whole, whole, mpq_denref(value));
    fb_text_add(out, mpz_sgn(whole) < 0 ? "-" : "");
    mpz_abs(whole, whole);
    mpz_tdiv_qr(whole, rest, whole, unit);
    add_whole(out, whole, 1);
    if (decimals > 0) {
        fb_text_add_char(out, '.');
        add_whole(out, rest, decimals);
    }
    mpz_clears(unit, whole, rest, NULL);
}

void fb_text_add_whole(fb_text *out, mpz_srcptr value)
{
    add_whole(out, value, 1);
}

void fb_text_add_fraction(fb_text *out, mpq_srcptr value)
{
    add_whole(out, mpq_numref(value), 1);
    if (mpz_cmp_ui(mpq_denref(value), 1) != 0) {
        fb_text_add_char(out, '/');
        add_whole(out, mpq_denref(value), 1);
    }
}

void fb_text_add_exact(fb_text *out, mpq_srcptr value)
{
    mpz_t rest;
    mpz_t five;
    mpz_init(rest);
    mpz_init_set_ui(five, 5);
    size_t fives = mpz_remove(rest, mpq_denref(value), five);
    size_t twos = mpz_scan1(rest, 0);
    if (mpz_popcount(rest) == 1) {
        fb_text_add_rounded_down(out, value, twos > fives ? twos : fives);
    } else {
        fb_text_add_fraction(out, value);
    }
    mpz_clears(rest, five, NULL);
}

bool fb_parse_whole(const char *text, uint64_t min, uint64_t max, uint64_t *value)
{
    mpq_t exact;
    mpq_init(exact);
    bool is_number = fb_parse_exact(text, exact);
    bool fits = mpz_cmp_ui(mpq_denref(exact), 1) == 0 && mpz_fits_ulong_p(mpq_numref(exact));
    *value = fits ? mpz_get_ui(mpq_numref(exact)) : 0;
    mpq_clear(exact);
    return is_number &&
           ((fits && *value >= min && *value <= max) ||
            fb_fail_input("'%.40s' is out of range; write a whole number from %s to %s", text,
                          fb_grouped_digits(min).text, fb_grouped_digits(max).text));
}
