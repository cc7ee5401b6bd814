#pragma once

#include "model/instance.h"

static inline size_t fb_members_of(const fb_instance *instance, fb_set set)
{
    return (set & 1) * instance->size[FB_CLASS_F1] + (set >> 1 & 1) * instance->size[FB_CLASS_F2] +
           (set >> 2 & 1) * instance->size[FB_CLASS_BOTH];
}

/* Of the set's agent with `rank` others to her left. The set has more agents than that. */
double fb_position_at_rank(fb_instance *instance, fb_set set, size_t rank);
