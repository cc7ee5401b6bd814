/* What the lotteries over agents share. */
#pragma once

#include "mechanisms/claims.h"

typedef struct {
    double at[FB_MAX_FACILITIES];
} fb_points;

static inline fb_points fb_all_at(double point)
{
    return (fb_points){{point, point, point, point, point, point, point, point}};
}

/* A walk over the agents, class by class and from the left, those in one place together. Start from
 * {instance}. */
typedef struct {
    fb_instance *instance;
    fb_class approves;
    size_t end; /* of the current ones, in their class */
    double position, count;
} fb_agent_walk;

/* False past the last. */
static inline bool fb_next_agents(fb_agent_walk *walk)
{
    while (walk->end == walk->instance->size[walk->approves]) {
        if (walk->approves == FB_CLASS_BOTH)
            return false;
        walk->approves++;
        walk->end = 0;
    }
    const double *positions = fb_sorted_positions(walk->instance, walk->approves);
    size_t size = walk->instance->size[walk->approves];
    size_t first = walk->end;
    while (walk->end < size && positions[walk->end] == positions[first])
        walk->end++;
    walk->position = positions[first];
    walk->count = (double)(walk->end - first);
    return true;
}
