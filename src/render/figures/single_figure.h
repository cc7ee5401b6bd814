/* One figure in a file of the user's choice, in the format of its ending. TeX also needs
 * NAME-tex.pdf beside it. */
#pragma once

#include "render/figures/instance_figure.h"
#include "render/figures/pictures.h"
#include "render/figures/selection.h"

/* Checks the file's ending and place, and that gnuplot is there, before any long work. */
FB_CHECKED bool fb_check_figure_path(const char *path);

/* The chosen figure or table under its name, without a folder. A figure comes with NAME.dat and
 * NAME.gp, which needs no other script. */
FB_CHECKED bool fb_make_chosen(const fb_results *results, const fb_figure_choice *choice,
                               bool render, fb_files *files);

/* Writes the files into the folder that `path` is in, if `ok`. Frees them in any case. */
FB_CHECKED bool fb_write_beside(const char *path, fb_files *files, bool ok);

/* An instance's figure as a script and data among the files, to be drawn at any later time. */
FB_CHECKED bool fb_keep_instance_figure(fb_instance_figure figure, fb_files *files);
bool fb_has_kept_figure(const fb_files *files);

/* These write the figure alone. The second draws the summaries' largest ratios. */
FB_CHECKED bool fb_draw_kept_figure(const fb_files *files, fb_figure_look look, const char *path);
FB_CHECKED bool fb_draw_curves(const fb_selection *curves, fb_figure_look look, const char *path);
