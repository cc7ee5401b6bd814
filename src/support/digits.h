/* Decimal digits without printf, which would be most of the work on a large CSV file. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    char text[32];
} fb_digits;

fb_digits fb_whole_digits(uint64_t value);

/* What printf's %.15g, %.16g or %.17g gives: the first of them that reads back. False if the
 * value's size is not from 10^-4 to below 10^15. */
bool fb_plain_digits(double value, fb_digits *digits);
