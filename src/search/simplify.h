/* Turns a worst case into one that a person can check: fewer groups and sites, small numbers. */
#pragma once

#include "search/anneal.h"

#define FB_SIMPLIFY_TOLERANCE 1e-5

/* Gives up that part of the ratio, and prefers whole numbers. *may_be_unbounded tells that the
 * ratio still grows in step with the large gaps, when the small ones are held. */
FB_CHECKED bool fb_simplify(fb_climber *climber, fb_scored *scored, bool *may_be_unbounded);
