#pragma once

#include "config/sweep.h"

typedef enum { FB_OF_NUMBERS, FB_OF_POSITIONS, FB_OF_SITES } fb_drawn_thing;

/* The distribution under `key`, which the mapping must have. NULL on failure. */
FB_CHECKED const fb_distribution *fb_read_distribution(fb_sweep *sweep, const fb_node *mapping,
                                                       const char *key, fb_drawn_thing drawn);
