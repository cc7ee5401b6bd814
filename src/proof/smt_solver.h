/* Z3 or cvc5 as an outside program, kept running from one question to the next. Most questions take
 * less time to answer with linear/ than to send. */
#pragma once

#include "proof/formula.h"
#include "support/process.h"

/* Start from the first three fields. One serves one thread. */
typedef struct {
    const char *program; /* "z3", "cvc5", or a path to either */
    double timeout;      /* seconds for one question */
    bool is_last_resort; /* it only gets what linear/ does not settle soon */
    fb_process process;
    fb_text sending, answer;
} fb_smt_solver;

FB_CHECKED bool fb_check_smt_program(const char *program);

/* Fails on any answer but sat or unsat. After sat, the formula's terms hold values that have been
 * checked to satisfy it. */
FB_CHECKED bool fb_smt_solve(fb_smt_solver *solver, fb_formula *formula, bool *is_satisfiable);
void fb_smt_stop(fb_smt_solver *solver);
