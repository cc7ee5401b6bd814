/* The fraction that a double stands for. */
#pragma once

#include "support/fractions.h"

/* Its decimal if that is short, or else a simple fraction that equals it but for rounding, so that
 * 0.1 + 0.2 is 3/10. False if it is so large or small that only a near number is short. */
bool fb_set_meant_fraction(mpq_ptr fraction, double value);

/* Its shortest decimal, unless that is long and just how a simple fraction is printed:
 * 0.3333333333333333 is 1/3, and 0.4999999999999999 is itself. */
void fb_set_printed_fraction(mpq_ptr fraction, double value);
