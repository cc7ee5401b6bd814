/* Random set-ups, and changes to them. All that come out belong to the family. */
#pragma once

#include "bounds/setup.h"

fb_setup fb_random_setup(const fb_setup_family *family, fb_stream *stream);
fb_setup fb_nearby_setup(const fb_setup_family *family, const fb_setup *setup, fb_stream *stream);

/* Steps through set-ups that are simpler than this one, the boldest first. False after the last. */
bool fb_next_simpler_setup(const fb_setup_family *family, const fb_setup *setup, size_t *step,
                           fb_setup *simpler);
