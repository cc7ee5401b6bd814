/* The figures of a result folder: which there are, their scripts, and drawing them. */
#pragma once

#include "experiment/results.h"
#include "render/figures/pictures.h"
#include "store/folder.h"

typedef struct {
    unsigned formats; /* a bit for each fb_figure_format */
    bool render;
    size_t threads;
    size_t scenario; /* or FB_EVERY */
    size_t point;    /* the one whose distributions are shown; FB_EVERY for each scenario's last */
} fb_figure_options;

static inline fb_figure_options fb_usual_figures(const fb_experiment *experiment, bool render,
                                                 size_t threads)
{
    return (fb_figure_options){experiment->formats, render, threads, FB_EVERY, FB_EVERY};
}

/* For a mechanism whose worst instance is kept. */
FB_CHECKED bool fb_stage_worst_case(const fb_results *results, size_t mechanism,
                                    fb_gallery *gallery);

/* Stages the files in a subfolder if `ok`, and frees them in any case. */
FB_CHECKED bool fb_stage_under(fb_folder *folder, const char *directory, fb_files *files, bool ok);

/* Stages the scripts and their data under plots/. */
FB_CHECKED bool fb_stage_scripts(fb_folder *folder, const fb_results *results,
                                 const fb_figure_options *options, fb_gallery *gallery);

/* Stages the drawn figures. A missing gnuplot is a notice, not a failure. */
FB_CHECKED bool fb_render_gallery(fb_folder *folder, const fb_figure_options *options,
                                  fb_gallery *gallery);
