#pragma once

#include "model/layout.h"

/* The nearest site that is not among `taken`; of two, the left one. FB_NO_SITE for NaN. */
fb_spot fb_nearest_free_site(const fb_instance *instance, double point, const fb_spot *taken,
                             size_t count);

/* The farthest such site, or without sites the farther end of the domain; of two, the left one. */
fb_spot fb_farthest_spot(const fb_instance *instance, double point, const fb_spot *taken,
                         size_t count);
