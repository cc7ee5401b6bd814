/* The value of a rule's parameter, as a fraction. */
#pragma once

#include "support/fractions.h"
#include "support/text.h"

/* The two differ only for a decimal of about 14 digits or more. A run takes that for the result of
 * floating-point arithmetic, so that 0.30000000000000004 is 3/10. A proof takes it as typed, unless
 * it is just how a simple fraction is printed. Both live in an arena. */
typedef struct {
    mpq_srcptr in_runs, in_proofs;
} fb_parameter_value;

FB_CHECKED bool fb_parse_parameter_value(fb_arena *arena, const char *text,
                                         fb_parameter_value *value);

/* Text that gives the same `in_runs` again. `near` is the double that the typed text gave. */
void fb_add_parameter_text(fb_text *out, fb_parameter_value value, double near);
