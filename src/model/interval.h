/* A stretch of the line. */
#pragma once

#include "support/order.h"

#include <math.h>

typedef struct {
    double low, high; /* both included; either may be infinite */
} fb_interval;

#define FB_WHOLE_LINE ((fb_interval){-INFINITY, INFINITY})

static inline double fb_clamp(double value, fb_interval limits)
{
    return fb_smaller(fb_larger(value, limits.low), limits.high);
}
