/* Numbers to and from text, the same in every locale. */
#pragma once

#include "support/digits.h"
#include "support/error.h"

#include <stdint.h>

/* The fewest digits that read back to `value`; "inf" for infinity. */
fb_digits fb_exact_digits(double value);

/* For people: `decimals` places, or an exponent once the number is large. */
fb_digits fb_rounded_digits(double value, int decimals);

/* 1234567 as "1,234,567". */
fb_digits fb_grouped_digits(uint64_t value);

/* "3 minutes", to one digit. */
fb_digits fb_duration_digits(double seconds);

/* Reads a plain decimal number at `text`. Returns its end, or NULL if there is none. */
const char *fb_scan_decimal(const char *text, double *value);

/* Drops outer blanks and the underscores between digits, and mends the minus sign. False if the
 * text is too long. */
enum { FB_LONGEST_NUMBER = 400 };
bool fb_plain_spelling(const char *text, char plain[static FB_LONGEST_NUMBER + 1]);

/* A finite number as people type it: 1e6, 10_000, 010, 1/3, a Unicode minus. */
FB_CHECKED bool fb_parse_number(const char *text, double *value);
