/* How the positions of an instance off the line come onto paper: as a map with equal scales, a ring
 * or a network. */
#pragma once

#include "render/figures/shown_instance.h"
#include "support/memory.h"

typedef struct {
    const fb_model_spec *model;
    const fb_position *nodes; /* of a graph */
    double west;              /* on the globe, the longitude at which the map is cut open */
    double squeeze;           /* the length of a unit across, in units up */
    fb_interval across, up;
    size_t panels, columns;
    double left, gap;  /* centimetres, before the first panel and between two */
    double share;      /* of the width that remains, for one panel */
    double centimetre; /* in units up */
} fb_map_view;

FB_CHECKED bool fb_view_map(fb_arena *arena, const fb_instance_figure *figure, fb_map_view *view);

fb_position fb_on_map(const fb_map_view *view, fb_position position);

static inline bool fb_has_axes(const fb_map_view *view)
{
    return fb_has_pairs(view->model);
}

/* The ranges, the ticks and the sizes, for the script. */
void fb_write_map_frame(const fb_map_view *view, fb_text *script);
