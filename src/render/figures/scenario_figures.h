/* Which figures a scenario gets. Their number does not grow with its points. */
#pragma once

#include "render/figures/figure.h"

FB_CHECKED bool fb_stage_distribution_figures(const fb_scenario_figures *figures);
FB_CHECKED bool fb_stage_sweep_figures(const fb_scenario_figures *figures);

/* Just the chosen one, with a panel for each measure. */
FB_CHECKED bool fb_stage_chosen_distribution(const fb_scenario_figures *figures,
                                             fb_figure_kind kind);
FB_CHECKED bool fb_stage_chosen_sweep(const fb_scenario_figures *figures,
                                      const fb_figure_choice *choice);

FB_CHECKED bool fb_stage_tradeoff(const fb_scenario_figures *figures,
                                  const fb_figure_choice *choice);
