/* From all profiles of a grid to a few that prove as much, none of which can be dropped. */
#pragma once

#include "bounds/grid.h"
#include "support/memory.h"

/* The grid must prove the ratio. The list comes in ascending order, in the arena. */
FB_CHECKED bool fb_prune_profiles(fb_arena *arena, fb_grid *grid, int32_t ratio, uint64_t seed,
                                  double work, uint32_t **profiles, size_t *count);
