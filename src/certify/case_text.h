/* One case of a certificate, as JSON. */
#pragma once

#include "linear/solve.h"
#include "support/text.h"

/* It has only the steps that the last one rests on. `names` are those of the unknowns. */
void fb_write_case(fb_text *out, const char *name, const fb_linear_problem *problem,
                   const char *const *names, fb_step *last_step);
