/* Which figures a scenario gets. Their number does not grow with its points. */
#pragma once

#include "report/figures/figure.h"

FB_CHECKED bool fb_stage_distribution_figures(const fb_scenario_figures *figures);
FB_CHECKED bool fb_stage_sweep_figures(const fb_scenario_figures *figures);
