#pragma once

#include "model/instance.h"

/* The nearest site that is not among `taken`; of two, the left one. FB_NO_SITE for NaN. */
fb_spot fb_nearest_free_site(const fb_instance *instance, fb_position wanted, const fb_spot *taken,
                             size_t count);

/* The farthest such site, or without sites the farther end of the domain; of two, the left one. */
fb_spot fb_farthest_spot(const fb_instance *instance, fb_position point, const fb_spot *taken,
                         size_t count);

/* For a mechanism that gives one number. Where that is half a position, nothing is near it. */
static inline fb_position fb_point_of_number(const fb_instance *instance, double number)
{
    return (fb_position){number, instance->second == NULL ? 0 : NAN};
}
