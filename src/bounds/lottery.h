/* The best truthful lottery on a grid, by one linear program in floating point.
 *
 * Its variables are the chances of each profile's outcomes. Its dual gives the multipliers of a
 * proof that none is better. */
#pragma once

#include "bounds/grid.h"
#include "support/memory.h"

/* Of a target's inequality in a profile, or of a lie that leads to another. */
typedef struct {
    uint32_t profile, reported; /* equal for a target */
    size_t target;
    double times;
    bool is_over_ratio; /* `times` is yet to be divided by the ratio that the proof states */
} fb_dual;

typedef struct {
    double ratio;       /* infinite if no lottery meets the other targets; 0 if the solver failed */
    double shown_ratio; /* by the duals. The solver's tolerances can put the other far above it */
    double *chances;    /* by profile and outcome */
    fb_dual *duals;     /* the positive ones */
    size_t dual_count;
} fb_best_lottery;

/* The coefficients of the program, for limits and forecasts. */
double fb_lottery_program_size(const fb_finite_domain *domain, size_t outcomes);

/* Unless `is_patient`, the solver is stopped after many times what it should need. */
FB_CHECKED bool fb_find_best_lottery(fb_arena *arena, fb_grid *grid, bool is_patient,
                                     fb_best_lottery *best);
