/* The exact distances from a setting's points and prediction to its sites. */
#pragma once

#include "verifier/setting.h"

/* After all points are read. */
FB_CHECKED bool fb_measure_distances(fb_bound_setting *setting);
