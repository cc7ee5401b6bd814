#pragma once

#include "experiment/experiment.h"

/* Fills the experiment's scenarios and points. */
FB_CHECKED bool fb_read_scenarios(fb_experiment *experiment, const fb_node *list);
