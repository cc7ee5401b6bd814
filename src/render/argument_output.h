/* A checked lower bound for a reader: the claim, the profiles, and the strikes that it needs. */
#pragma once

#include "verifier/argument.h"

/* One sentence, or if the argument fails, what is left of it. */
void fb_write_argument_claim(fb_text *out, const fb_bound_argument *argument);

/* Step by step. As LaTeX it is a whole document, whose body can be pasted into an appendix. */
void fb_write_argument(fb_text *out, const fb_bound_argument *argument, bool is_tex);

void fb_write_argument_csv(fb_text *out, const fb_bound_argument *argument);
