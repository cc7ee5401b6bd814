/* Texts cut to a width, so that different ones stay different. */
#pragma once

#include "support/text.h"

/* A copy of the array in which no text is wider than `width` columns. NULL on failure. */
FB_CHECKED const char **fb_shorten_apart(fb_arena *arena, const char *const *texts, size_t count,
                                         size_t width);
