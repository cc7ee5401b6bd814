/* Sorted places for facilities, and what those who approve them all pay in the min variant. */
#pragma once

#include "solvers/workspace.h"

typedef struct {
    const fb_line *line;
    const double *at;
    size_t count;
    const uint32_t *ranks; /* how many agents lie to the left of each */
} fb_places;

static inline fb_places fb_places_at(fb_instance *instance, const double *at, size_t count)
{
    const fb_line *line = &fb_lines_of(instance)[FB_CLASS_BOTH];
    uint32_t *ranks = instance->workspace->ranks;
    for (size_t i = 0; i < count; i++)
        ranks[i] = (uint32_t)fb_count_below(line->at, line->count, at[i]);
    return (fb_places){line, at, count, ranks};
}

/* The cost of those before the first facility, between two neighbours, and from the last on. */
static inline double fb_cost_before(const fb_places *places, size_t first)
{
    return -fb_line_excess(places->line, 0, places->ranks[first], places->at[first]);
}

static inline double fb_cost_between(const fb_places *places, size_t left, size_t right)
{
    return fb_line_between(places->line, places->ranks[left], places->ranks[right],
                           places->at[left], places->at[right]);
}

static inline double fb_cost_after(const fb_places *places, size_t last)
{
    return fb_line_excess(places->line, places->ranks[last], places->line->count, places->at[last]);
}
