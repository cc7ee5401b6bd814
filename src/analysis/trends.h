/* The power law of (mean ratio - 1) along one swept key, with the others held. */
#pragma once

#include "experiment/results.h"
#include "stats/inference.h"

typedef struct {
    size_t points; /* 0 where no fit makes sense */
    fb_power_law law;
} fb_trend;

/* `first` is the series at the axis's first value. Fits over the positive values, if there are
 * three or more and the mean is finite and above 1 at all of them. */
FB_CHECKED bool fb_fit_trend(const fb_results *results, fb_series first, size_t axis_index,
                             fb_trend *trend);
