#pragma once

#include "experiment/figure_choice.h"

/* A config's `figures`, once all else is read. With `may_drop`, one that does not suit the
 * mechanisms is left out with a notice. */
FB_CHECKED bool fb_read_figures(fb_experiment *experiment, const fb_node *list, bool may_drop);
