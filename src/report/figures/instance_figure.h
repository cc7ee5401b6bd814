/* One instance on its line, with placements below it. */
#pragma once

#include "model/optimum.h"
#include "model/profile.h"
#include "support/text.h"

typedef struct {
    const char *label; /* NULL for the optimum */
    fb_placement placement;
    bool is_lottery; /* then `placement` is its costliest draw */
    double ratio;
} fb_shown_placement;

typedef struct {
    const char *name; /* of the script and its data */
    const fb_profile *profile;
    fb_measure measure;
    const fb_shown_placement *rows;
    size_t row_count;
} fb_instance_figure;

void fb_write_instance_figure(const fb_instance_figure *figure, fb_text *script, fb_text *data);

/* Checks the file's ending, and that gnuplot is there, before any long work. */
FB_CHECKED bool fb_check_figure_path(const char *path);

/* Draws into one file, in the format of its ending. TeX also needs NAME-tex.pdf beside it. */
FB_CHECKED bool fb_draw_instance(fb_instance_figure figure, const char *path);
