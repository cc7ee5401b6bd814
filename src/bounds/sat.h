/* Whether a truthful mechanism is among the choices, as a question to a SAT solver.
 *
 * Each profile chooses an outcome. Each group has a menu for each way to fix the others: a chosen
 * outcome is on it, and nothing that the group prefers to that. So the clauses are linear in the
 * profiles. */
#pragma once

#include "bounds/choices.h"

typedef enum { FB_HAS_MECHANISM, FB_HAS_NONE, FB_UNDECIDED } fb_existence;

/* With a mechanism, each profile is left with its outcome. Unless `is_patient`, the solver gives up
 * after a fixed number of conflicts. */
FB_CHECKED bool fb_ask_sat_solver(fb_choices *choices, bool is_patient, fb_existence *answer);
