/* In square brackets and in braces, YAML cuts quantile(both, q) at its comma. */
#pragma once

#include "formats/yaml.h"

/* A copy of the tree in which such pieces are whole again. NULL on failure. */
FB_CHECKED const fb_node *fb_join_cut_commas(fb_arena *arena, const fb_node *node);
