/* The list of a result folder's figures. */
#pragma once

#include "experiment/experiment.h"
#include "experiment/figure_choice.h"
#include "store/files.h"

typedef struct {
    const char *name, *data, *caption;
    const void *subject; /* the fb_scenario or fb_worst_case that it shows in the report, or NULL */
    bool is_wide;
    const char *preview; /* the path of its image for the report, once drawn */
} fb_picture;

/* Start from the arena, which holds all but the files. */
typedef struct {
    fb_arena *arena;
    fb_files files; /* scripts and their data */
    fb_picture *pictures;
    size_t count;
    bool is_rendered;
    fb_figure_look look; /* of a figure that stands alone */
} fb_gallery;

/* Keeps NAME.gp, emptying `script`, and lists the picture. */
FB_CHECKED bool fb_gallery_add(fb_gallery *gallery, fb_picture picture, fb_text *script);
