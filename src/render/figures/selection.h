/* Results that are put together for one figure. They live in an arena, and must not move. */
#pragma once

#include "experiment/figure_choice.h"
#include "experiment/results.h"
#include "render/figures/script.h"

typedef struct {
    fb_experiment experiment;
    fb_results results;
    fb_legend legend;
    fb_scenario scenario; /* these two only for curves */
    fb_axis axis;
} fb_selection;

/* The chosen mechanisms and measures, in the styles that they have in the whole. */
FB_CHECKED bool fb_select_results(fb_arena *arena, const fb_results *whole,
                                  const fb_figure_choice *choice, fb_selection *out);

/* One scenario that sweeps the axis, for the mechanisms and measures of `like`. The summaries are
 * zeros; one that stays without samples is not drawn. */
FB_CHECKED bool fb_start_curves(fb_arena *arena, const fb_experiment *like, const char *name,
                                fb_axis axis, fb_selection *out);

/* One point's results against a parameter. Each family is one curve, and any other mechanism a
 * level line. */
FB_CHECKED bool fb_select_families(fb_arena *arena, const fb_results *results,
                                   const fb_legend *legend, size_t point, const char *parameter,
                                   fb_selection *out);
