#pragma once

#include "config/sweep.h"

/* The `prediction` of a scenario, if it has one, once its agents and sites are read. */
FB_CHECKED bool fb_read_scenario_prediction(fb_sweep *sweep, const fb_node *scenario,
                                            fb_population *population);
