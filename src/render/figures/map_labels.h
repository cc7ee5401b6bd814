/* The names on a map, each beside its point where it covers no other name or mark. */
#pragma once

#include "render/figures/map_view.h"

enum { FB_MOST_MAP_BOXES = 160 };

typedef struct {
    fb_position middle, half; /* in centimetres */
} fb_map_box;

/* For one panel. Start from the first four fields. */
typedef struct {
    const fb_map_view *view;
    const fb_position *dots; /* that a name had better not hide */
    size_t dot_count, panel;
    fb_map_box boxes[FB_MOST_MAP_BOXES];
    size_t box_count;
} fb_map_labels;

/* Keeps names off a mark of this radius, in centimetres. */
void fb_keep_clear(fb_map_labels *labels, fb_position drawn, double radius);

/* Adds it to the script, unless there is no room, or for an optional one no clear room nearby.
 * `colour` is a number in the script's Ink. */
void fb_add_map_label(fb_map_labels *labels, fb_position drawn, double radius, const char *text,
                      int colour, bool is_optional, fb_text *script);
