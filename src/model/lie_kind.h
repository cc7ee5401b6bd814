/* What an agent may report falsely. */
#pragma once

#include <stdbool.h>

typedef enum { FB_LIE_POSITION, FB_LIE_APPROVAL, FB_LIE_BOTH, FB_LIE_KINDS } fb_lie_kind;

extern const char *const fb_lie_names[FB_LIE_KINDS];

static inline bool fb_is_allowed_lie(fb_lie_kind kind, bool same_position, bool same_class)
{
    return kind == FB_LIE_BOTH || (kind == FB_LIE_POSITION ? same_class : same_position);
}
