/* What all instances of a run or a search share: the facilities, and where they may stand. */
#pragma once

#include "model/placement.h"
#include "support/error.h"

enum { FB_MAX_AGENTS = 10000000, FB_MAX_SITES = 1000000 };

/* Sums of ten million costs stay finite below this, and a far site loses to every real one. */
#define FB_MAX_POSITION 1e290
#define FB_FAR_SITE 1e300

/* The public fb_model is the first two fields. Zeros in the others are the classic setting. */
typedef struct {
    size_t facilities;
    fb_placement_kind placement;
} fb_model_spec;

static inline fb_model fb_public_model(fb_model_spec model)
{
    return (fb_model){model.facilities, model.placement};
}

#define FB_USUAL_MODEL ((fb_model_spec){2, FB_PLACEMENT_DISTINCT})

static inline const fb_placement_def *fb_placement_of(fb_model_spec model)
{
    return fb_placements[model.placement];
}

static inline bool fb_has_sites(fb_model_spec model)
{
    return fb_placement_of(model)->has_sites;
}

/* The classes that agents can have. */
static inline fb_set fb_classes_of(fb_model_spec model)
{
    return model.facilities == 2 ? FB_EVERYONE : FB_BOTH;
}

/* The fewest sites on which the facilities can stand. */
size_t fb_least_sites(fb_model_spec model);

FB_CHECKED bool fb_parse_placement(const char *text, fb_placement_kind *placement);
FB_CHECKED bool fb_check_model(fb_model_spec model);
FB_CHECKED bool fb_check_site_count(fb_model_spec model, size_t count);

typedef struct {
    char text[64];
} fb_model_name;

/* "two facilities on distinct sites", "one facility anywhere". */
fb_model_name fb_name_of_model(fb_model_spec model);

static inline bool fb_same_model(fb_model_spec a, fb_model_spec b)
{
    return a.facilities == b.facilities && a.placement == b.placement;
}
