/* The agents of a map, with those of one class who are too close to tell apart as one dot. */
#pragma once

#include "render/figures/map_view.h"

typedef struct {
    fb_position drawn;
    fb_agent_type agent; /* the heaviest of them */
    double weight;
    double radius; /* in centimetres; the area follows the weight */
    double cell;
} fb_map_dot;

typedef struct {
    fb_map_dot *items; /* the heaviest first */
    fb_position *positions;
    size_t count;
    bool differ; /* in weight */
} fb_map_dots;

FB_CHECKED bool fb_find_dots(fb_arena *arena, const fb_map_view *view, const fb_profile *profile,
                             fb_map_dots *dots);
