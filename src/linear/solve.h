/* Decides a problem in exact arithmetic, and can say why it has no solution.
 *
 * It learns clauses from conflicts, as SAT solvers do. It splits only on a clause that its current
 * point breaks, and on a whole unknown whose value there is not whole. */
#pragma once

#include "linear/step.h"

typedef enum { FB_SOLVABLE, FB_UNSOLVABLE, FB_GAVE_UP } fb_solvability;

typedef struct {
    bool wants_steps;
    size_t most_conflicts;
    double deadline; /* by fb_seconds_now */
} fb_linear_limits;

/* It lives in the problem. */
typedef struct {
    fb_solvability solvability;
    mpq_ptr values;     /* by unknown */
    bool *truths;       /* by atom, for those without terms */
    fb_step *last_step; /* which has no literals */
} fb_linear_answer;

/* It may add atoms to the problem. */
FB_CHECKED bool fb_linear_solve(fb_linear_problem *problem, fb_linear_limits limits,
                                fb_linear_answer *answer);
