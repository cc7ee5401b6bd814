/* Which figures a scenario gets. Their number does not grow with its points. */
#pragma once

#include "report/figures/figure.h"

/* The distributions at one point, then the sweeps through it. */
FB_CHECKED bool fb_stage_scenario_figures(const fb_scenario_figures *figures);
FB_CHECKED bool fb_stage_sweep_figures(const fb_scenario_figures *figures);

/* The measures of one figure: all of them for an overview, or one for a single column. */
typedef struct {
    size_t first, count;
    bool is_overview;
    char detail[64]; /* for the file name */
} fb_view_of_measures;

/* View 0 is the overview. False past the last. */
bool fb_view_at(const fb_scenario_figures *figures, size_t index, fb_view_of_measures *view);

static inline size_t fb_shown_point(const fb_scenario_figures *figures)
{
    return (size_t)(figures->point - figures->results->experiment->points);
}
