/* Changes that turn a truthful mechanism into another with the same ratios. Each is its own
 * inverse, and may also rename groups of equal size. */
#pragma once

#include "verifier/profiles.h"

/* A symmetry is one of these, or both. */
enum { FB_EXCHANGE_FACILITIES = 1, FB_MIRROR_LINE = 2, FB_SYMMETRY_LIMIT = 4 };

/* Whether the setting has the symmetry, and the profile is its own image. */
bool fb_keeps_profile(const fb_profiles *profiles, unsigned symmetry, size_t profile);

fb_outcome_set fb_image_of(const fb_profiles *profiles, unsigned symmetry, fb_outcome_set outcomes);
