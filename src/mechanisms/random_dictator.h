/* The random dictator on two distinct sites, from counts of agents between the sites. */
#pragma once

#include "model/outcome.h"

/* How many agents of each class are at least as near to site i as to i + 1, at 2i * stride, and as
 * to i + 2, at (2i + 1) * stride. */
typedef struct {
    const double *nearer_left[FB_CLASS_COUNT];
    size_t stride;
} fb_stretch_counts;

bool fb_can_count_dictators(const fb_instance *instance);

/* With NULL for `counts`, it counts by itself. */
void fb_add_counted_dictators(fb_instance *instance, const fb_stretch_counts *counts,
                              fb_outcome *outcome);
