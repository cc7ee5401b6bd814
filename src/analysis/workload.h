/* Which points of two runs describe the same instances. */
#pragma once

#include "experiment/experiment.h"

/* matches[i] becomes the point of `new` that corresponds to point i of `base`, or FB_EVERY if it
 * has gone. Fails if two scenarios of one name differ in more than which values they sweep, or if
 * the runs share no point. */
FB_CHECKED bool fb_match_points(const fb_experiment *base, const fb_experiment *new,
                                size_t *matches);
