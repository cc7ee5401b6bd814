/* What the lotteries over agents share. */
#pragma once

#include "model/weights.h"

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
    size_t end;              /* of the current ones, in their class */
    double position, weight; /* of them all */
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
    const double *positions = own.positions;
    size_t size = own.count;
    size_t first = walk->end;
    while (walk->end < size && positions[walk->end] == positions[first])
        walk->end++;
    walk->position = positions[first];
    walk->weight = own.weights == NULL ? (double)(walk->end - first) : 0;
    for (size_t i = first; own.weights != NULL && i < walk->end; i++)
        walk->weight += own.weights[i];
    return true;
}
