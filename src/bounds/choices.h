/* The outcomes that a deterministic truthful mechanism may still choose in each profile of a grid.
 */
#pragma once

#include "bounds/grid.h"

typedef uint64_t fb_outcomes;

/* Numbers of profiles; NULL for all of a grid. */
typedef struct {
    const uint32_t *items;
    size_t count;
} fb_profile_list;

#define FB_ALL_PROFILES ((fb_profile_list){NULL, 0})

/* A zeroed one is ready to be prepared, and keeps its memory from one grid to the next. */
typedef struct {
    fb_grid *grid;
    fb_profile_list listed; /* those that take part */
    fb_outcomes *left;      /* by profile; 0 for one that takes no part */
    size_t emptied;         /* the profile that last ran out */
    size_t split;           /* one whose outcomes are taken case by case */

    size_t chunk_count;
    fb_outcomes *partners; /* by group, two types, and a chunk of the outcomes at the first */
    size_t partner_starts[FB_DOMAIN_GROUPS];
    uint32_t *queue; /* a ring of profiles that are yet to be held against their neighbours */
    size_t queue_start, queue_count;
    bool *is_queued;
    size_t capacities[4];
} fb_choices;

/* After the grid is laid out. */
FB_CHECKED bool fb_prepare_choices(fb_choices *choices, fb_grid *grid);
void fb_choices_free(fb_choices *choices);

static inline size_t fb_listed_profile(const fb_choices *choices, size_t index)
{
    return choices->listed.items == NULL ? index : choices->listed.items[index];
}

/* Allows the outcomes below the ratio. Both this and the next then strike each outcome that goes
 * with none of a neighbour's, and are false if that empties a profile. */
bool fb_allow_below(fb_choices *choices, double ratio, fb_profile_list listed);
bool fb_narrow_choice(fb_choices *choices, size_t profile, fb_outcomes kept);

/* Comes after each fb_allow_below, while its list still lasts. */
void fb_clear_choices(fb_choices *choices);
