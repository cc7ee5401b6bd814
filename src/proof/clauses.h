/* A formula as clauses over linear inequalities, for the solver of linear/. */
#pragma once

#include "linear/solve.h"
#include "proof/formula.h"

/* If it is solvable, the formula's unknowns get a solution's values. */
FB_CHECKED bool fb_solve_as_clauses(fb_formula *formula, fb_linear_limits limits,
                                    fb_solvability *solvability);
