/* Where facilities may stand. Each placement is one file in placements/ and one name in
 * meson.build. */
#pragma once

#include "model/layout.h"

typedef struct {
    const char *name, *summary;
    bool has_sites;
    bool is_exclusive; /* a site holds at most one facility */
    /* Where a facility goes that is put near `point`, once others stand on `taken`. */
    fb_spot (*near)(const fb_instance *instance, double point, const fb_spot *taken, size_t count);
} fb_placement_def;

/* An fb_placement_kind is an index into these. */
enum { FB_MAX_PLACEMENTS = 8 };
extern const fb_placement_def *const fb_placements[];
extern const size_t fb_placement_count;

#define FB_USUAL_MODEL ((fb_model){2, FB_PLACEMENT_DISTINCT})

static inline const fb_placement_def *fb_placement_of(fb_model model)
{
    return fb_placements[model.placement];
}

static inline bool fb_has_sites(fb_model model)
{
    return fb_placement_of(model)->has_sites;
}

/* The classes that agents can have. */
static inline fb_set fb_classes_of(fb_model model)
{
    return model.facilities == 2 ? FB_EVERYONE : FB_BOTH;
}

/* The fewest sites on which the facilities can stand. */
size_t fb_least_sites(fb_model model);

FB_CHECKED bool fb_parse_placement(const char *text, fb_placement_kind *placement);
FB_CHECKED bool fb_check_model(fb_model model);
FB_CHECKED bool fb_check_site_count(fb_model model, size_t count);

typedef struct {
    char text[64];
} fb_model_name;

/* "two facilities on distinct sites", "one facility anywhere". */
fb_model_name fb_name_of_model(fb_model model);

static inline bool fb_same_model(fb_model a, fb_model b)
{
    return a.facilities == b.facilities && a.placement == b.placement;
}
