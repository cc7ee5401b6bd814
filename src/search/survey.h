/* How often a false approval pays on a config's own instances. Each agent in turn tries both
 * false approvals, while all others tell the truth. */
#pragma once

#include "experiment/experiment.h"

typedef struct {
    uint64_t instances; /* in which someone gains */
    uint64_t agents;    /* who gain */
    /* A gain is the part of her truthful cost that an agent's better lie saves. */
    double total_gain, largest_gain;
    uint64_t largest_index;
} fb_misreport_stats;

/* Fills one entry for each point, mechanism and variant, in that order. */
FB_CHECKED bool fb_survey(const fb_experiment *experiment, size_t threads,
                          fb_misreport_stats *entries);
