/* Linear forms with exact factors. A number is a form without unknowns. Forms never change, and
 * equal ones are the same pointer. */
#pragma once

#include "base.h"

#include <gmp.h>

typedef struct {
    size_t unknown; /* 0 stands for the number 1 */
    mpq_srcptr factor;
} term;

typedef const struct form {
    size_t count;
    term terms[]; /* by their unknowns; no factor is 0 */
} * form;

void start_forms(void);
void end_forms(void);

form whole(long value);
form unknown_number(size_t unknown);

/* Reads a decimal such as 2.5e-3, and steps over it. NULL if there is none. */
form scan_decimal(const char **cursor);

form plus_times(form a, form number, form b); /* a + number * b */
form plus(form a, form b);
form minus(form a, form b);
form times(form number, form a);
form over(form a, form number); /* which is not 0 */
form dot(form a, form b);
form rounded_down(form number);

/* The positive multiple whose factors, from unknown `first` on, are whole and share no divisor. */
form in_lowest_terms(form a, size_t first);

form factor_of(form a, size_t unknown);
mpq_srcptr value_of(form number);
int sign_of(form number);
bool is_number(form a);
