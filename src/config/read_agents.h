#pragma once

#include "config/sweep.h"

/* The `agents` of a scenario, at the sweep's point. */
FB_CHECKED bool fb_read_scenario_agents(fb_sweep *sweep, const fb_node *scenario,
                                        fb_population *population);
