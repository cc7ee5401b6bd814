/* The list of a result folder's figures. */
#pragma once

#include "config/experiment.h"
#include "report/folder.h"

typedef struct {
    const char *name, *caption;
    const void *subject; /* the fb_scenario or fb_worst_case that it shows in the report, or NULL */
    bool is_wide;
    const char *preview; /* the path of its image for the report, once drawn */
} fb_picture;

/* Lives in the folder's arena. */
typedef struct {
    fb_picture *pictures;
    size_t count;
    fb_figure_format preview_format;
    bool is_rendered;
} fb_gallery;

/* Stages plots/NAME.gp, emptying `script`, and lists the picture. */
FB_CHECKED bool fb_gallery_add(fb_folder *folder, fb_gallery *gallery, fb_picture picture,
                               fb_text *script);
