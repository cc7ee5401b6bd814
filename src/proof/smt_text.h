/* A formula in plain SMT-LIB 2, and a solver's values read back. No user's text gets into it. */
#pragma once

#include "proof/formula.h"
#include "support/text.h"

/* From set-logic to check-sat. */
void fb_write_smt(fb_text *out, const fb_formula *formula);

/* Asks for the values of all unknowns. */
void fb_write_value_request(fb_text *out, const fb_formula *formula);

/* Sets the unknowns from the answer to that. False if it is not one. */
bool fb_read_values(const char *answer, fb_formula *formula);
