/* Where facilities may stand. Each placement is one file in placements/ and one name in
 * meson.build. */
#pragma once

#include "model/layout.h"

typedef struct {
    const char *name, *summary;
    bool has_sites;
    bool is_exclusive; /* a site holds at most one facility */
    /* Where a facility goes that is put near `point`, once others stand on `taken`. */
    fb_spot (*near)(const fb_instance *instance, fb_position point, const fb_spot *taken,
                    size_t count);
} fb_placement_def;

/* An fb_placement_kind is an index into these. */
enum { FB_MAX_PLACEMENTS = 8 };
extern const fb_placement_def *const fb_placements[];
extern const size_t fb_placement_count;
