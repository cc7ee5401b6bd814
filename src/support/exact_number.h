/* Typed numbers as exact fractions, with no double on the way. */
#pragma once

#include "support/fractions.h"
#include "support/number.h"
#include "support/text.h"

#include <gmp.h>

/* Takes what fb_parse_number takes. */
FB_CHECKED bool fb_parse_exact(const char *text, mpq_ptr value);

/* The same for a whole number from `min` to `max`. */
FB_CHECKED bool fb_parse_whole(const char *text, uint64_t min, uint64_t max, uint64_t *value);

/* The decimal that an instance file shows for this position. */
void fb_set_decimal(mpq_ptr value, double position);

void fb_text_add_whole(fb_text *out, mpz_srcptr value);

/* "29/10" */
void fb_text_add_fraction(fb_text *out, mpq_srcptr value);

/* "2.9" where a decimal is exact, and otherwise "670/77". */
void fb_text_add_exact(fb_text *out, mpq_srcptr value);

/* With this many decimals, and never above the value. */
void fb_text_add_rounded_down(fb_text *out, mpq_srcptr value, size_t decimals);
