/* What a finished run has found. */
#pragma once

#include "experiment/results.h"

/* A figure of one series that is above its claimed bound, or what the config expects. */
typedef struct {
    fb_series series;
    bool is_expectation;
    fb_statistic statistic;
    double figure, limit;
} fb_excess;

/* Counts them all, and keeps the first `room`. */
size_t fb_find_excesses(const fb_results *results, fb_excess *kept, size_t room);

/* A mechanism against the baseline, by series. */
typedef struct {
    size_t series, better, worse, identical;
    uint64_t infinite, infinite_in_baseline;
} fb_standing;

fb_standing fb_standing_of(const fb_results *results, size_t mechanism);
