/* The optional solvers: programs that read a problem from a file, and write an answer to one. */
#pragma once

#include "support/text.h"

#define FB_SOLVER_PROBLEM "problem"
#define FB_SOLVER_ANSWER "answer"

typedef struct {
    const char *name, *advice;
} fb_solver_program;

extern const fb_solver_program fb_sat_program, fb_lp_program;

bool fb_has_solver(const fb_solver_program *solver);

/* `task` is what needs it. */
FB_CHECKED bool fb_require_solver(const fb_solver_program *solver, const char *task);

/* Runs it in a scratch folder that holds the problem. `arguments` ends in NULL. */
FB_CHECKED bool fb_ask_solver_program(const char *const *arguments, const fb_text *problem,
                                      fb_text *answer);
