/* From all profiles of a grid to a few that prove as much, none of which can be dropped. */
#pragma once

#include "bounds/decide.h"
#include "support/memory.h"

typedef struct {
    fb_choices *choices;
    fb_thoroughness thoroughness;
    double ratio; /* that all profiles together prove */
    uint64_t seed;
    double work; /* to spend on finding fewer */
} fb_pruning;

/* The list comes in ascending order, in the arena. */
FB_CHECKED bool fb_prune_profiles(fb_arena *arena, const fb_pruning *pruning,
                                  fb_profile_list *kept);
