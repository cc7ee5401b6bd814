#pragma once

#include "config/read_mechanisms.h"

/* What a handle of the public API was opened from. */
const fb_mechanism_source *fb_source_of(const fb_hosted *hosted);

FB_CHECKED bool fb_copy_source(fb_arena *arena, const fb_mechanism_source *source,
                               fb_mechanism_source *copy);

/* Reads and loads. Unload the mechanism even after failure. */
FB_CHECKED bool fb_open_source(fb_arena *arena, const fb_mechanism_source *source,
                               fb_hosted *mechanism);
