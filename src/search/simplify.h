/* Turns a worst case into one that a person can check: fewer groups and sites, small numbers. */
#pragma once

#include "search/anneal.h"

/* Gives up about one part in 10^5 of the ratio. *may_be_unbounded tells that the ratio still
 * grows in step with the large gaps, when the small ones are held. */
FB_CHECKED bool fb_simplify(fb_climber *climber, fb_scored *scored, bool *may_be_unbounded);
