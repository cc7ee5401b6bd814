/* One climber of the search for a worst case. */
#pragma once

#include "search/moves.h"
#include "search/probe.h"

typedef struct {
    fb_sketch sketch;
    double ratio;
} fb_scored;

typedef struct {
    fb_probe *probe;
    const fb_search_space *shape;
    fb_measure measure;
    size_t agents; /* in the end; a sketch may stand in with fewer */
    fb_stream stream;
    fb_stream scales; /* apart, so that a mechanism blind to scale is climbed alike in any scale */
    bool balances;    /* keeps returning to equal class sizes */
} fb_climber;

/* The least and the most that the ratio can be on the sketch that was last asked about. */
fb_interval fb_last_ratio(const fb_climber *climber);

/* Sets scored->ratio to the least; to 0 if the sketch does not fit its scale. */
FB_CHECKED bool fb_score(fb_climber *climber, fb_scored *scored);

/* Simulated annealing on the logarithm of the ratio, from the temperature `heat` down. Spends
 * `budget`, in units of fb_question_cost, and leaves the best sketch seen. */
FB_CHECKED bool fb_anneal(fb_climber *climber, fb_scored *best, double budget, double heat,
                          bool counts_only);

/* Multiplies every group, and gives the agents left over to the group where they do most harm. */
FB_CHECKED bool fb_grow_to(fb_climber *climber, fb_scored *scored, size_t agents);
