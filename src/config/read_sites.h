#pragma once

#include "config/sweep.h"

/* The `candidates` of a scenario, at the sweep's point. */
FB_CHECKED bool fb_read_scenario_sites(fb_sweep *sweep, const fb_node *scenario,
                                       fb_population *population);
