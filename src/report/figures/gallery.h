/* The figures of a result folder: which there are, their scripts, and drawing them. */
#pragma once

#include "report/folder.h"
#include "runner/results.h"

typedef struct {
    unsigned formats; /* a bit for each fb_figure_format */
    bool render;
    size_t threads;
    size_t scenario; /* or FB_EVERY */
    size_t point;    /* the one whose distributions are shown; FB_EVERY for each scenario's last */
} fb_figure_options;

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

static inline fb_figure_options fb_usual_figures(const fb_experiment *experiment, bool render,
                                                 size_t threads)
{
    return (fb_figure_options){experiment->formats, render, threads, FB_EVERY, FB_EVERY};
}

/* Stages the scripts and their data under plots/. */
FB_CHECKED bool fb_stage_scripts(fb_folder *folder, const fb_results *results,
                                 const fb_figure_options *options, fb_gallery *gallery);

/* Stages the drawn figures. A missing gnuplot is a notice, not a failure. */
FB_CHECKED bool fb_render_gallery(fb_folder *folder, const fb_figure_options *options,
                                  fb_gallery *gallery);

/* Stages plots/NAME.gp, emptying `script`, and lists the picture. */
FB_CHECKED bool fb_gallery_add(fb_folder *folder, fb_gallery *gallery, fb_picture picture,
                               fb_text *script);
