#pragma once

#include "config/experiment.h"

/* Fills the experiment's rules. Loads and starts nothing. */
FB_CHECKED bool fb_read_mechanisms(fb_experiment *experiment, const fb_node *list);
