#pragma once

#include "config/sweep.h"

/* The distribution under `key`, which the mapping must have. NULL on failure. */
FB_CHECKED const fb_distribution *fb_read_distribution(fb_sweep *sweep, const fb_node *mapping,
                                                       const char *key, bool of_sites);
