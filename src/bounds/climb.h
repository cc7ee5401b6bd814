/* The search among set-ups for the one that forces the highest ratio.
 *
 * Many climbers start from random set-ups, and the better ones go on through rounds that are fewer
 * and longer. Each has a stream of its own and counts its work in steps, so threads change nothing.
 */
#pragma once

#include "bounds/decide.h"
#include "bounds/setup.h"

/* Ratios are whole numbers of thousandths, rounded down. */
enum { FB_RATIO_UNIT = 1000, FB_HIGHEST_RATIO = 1000 * FB_RATIO_UNIT, FB_CLIMB_ROUNDS = 3 };

typedef struct {
    fb_setup_family family;                /* but for `most_profiles` */
    size_t most_profiles[FB_CLIMB_ROUNDS]; /* large grids are slow, so they come late */
    fb_thoroughness thoroughness;          /* unless it is about lotteries */
    size_t climbers;
    double work; /* in each round, of all climbers together */
    uint64_t seed;
    size_t threads;
    double share; /* of the progress */
} fb_climb;

/* Start from a zeroed one. A second climb replaces it only with a better one. */
typedef struct {
    fb_setup setup;
    int32_t ratio;
    uint64_t tried; /* set-ups */
    size_t most_sites, most_groups;
} fb_summit;

/* A set-up's grid, and the room for asking about it. */
typedef struct {
    fb_grid grid;
    fb_choices choices;
} fb_workbench;

/* NULL on failure. Freeing takes NULL too. */
FB_CHECKED fb_workbench *fb_new_workbench(void);
void fb_workbench_free(fb_workbench *bench);

/* Lays the set-up out, and gives the highest ratio up to `most` that it forces, or 0 if that is
 * below `least`. */
FB_CHECKED bool fb_rate_setup(const fb_climb *climb, const fb_setup *setup, int32_t least,
                              int32_t most, fb_workbench *bench, int32_t *ratio);

FB_CHECKED bool fb_climb_setups(const fb_climb *climb, fb_summit *summit);
