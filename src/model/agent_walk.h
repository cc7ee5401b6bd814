/* What the lotteries over agents share. */
#pragma once

#include "model/weights.h"

typedef struct {
    fb_position at[FB_MAX_FACILITIES];
} fb_points;

static inline fb_points fb_all_at(fb_position point)
{
    return (fb_points){{point, point, point, point, point, point, point, point}};
}

/* A walk over the agents, class by class and from the left, those in one place together. Start from
 * {instance}. */
typedef struct {
    fb_instance *instance;
    fb_class approves;
    size_t end; /* of the current ones, in their class */
    fb_position position;
    double weight; /* of them all */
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
    fb_sorted_class own = fb_sort_class(walk->instance, walk->approves);
    size_t first = walk->end;
    walk->position = fb_position_in(own.positions, own.ys, first);
    while (walk->end < own.count &&
           fb_same_position(fb_position_in(own.positions, own.ys, walk->end), walk->position))
        walk->end++;
    walk->weight = own.weights == NULL ? (double)(walk->end - first) : 0;
    for (size_t i = first; own.weights != NULL && i < walk->end; i++)
        walk->weight += own.weights[i];
    return true;
}
