/* Starting gnuplot, and checking what it wrote. */
#pragma once

#include "experiment/experiment.h"

/* Runs gnuplot on NAME.gp in `directory`. Its warnings are added to `printed`. */
FB_CHECKED bool fb_run_gnuplot(const char *directory, const char *name, fb_figure_format format,
                               fb_text *printed);

/* Draws several figures in one gnuplot, whose start takes longer than most of them. If that fails
 * or warns, only drawing them one by one tells which is to blame. */
FB_CHECKED bool fb_try_gnuplot_on_all(const char *directory, const char *const *names, size_t count,
                                      fb_figure_format format, bool *went_well);

/* What gnuplot writes for a figure: its name with one of these after it. NULL past the last. */
const char *fb_output_suffix(fb_figure_format format, size_t index);

/* gnuplot reports no failed write, so this looks for the closing mark of the file's format. */
bool fb_is_whole_figure(const char *path);

#define FB_GNUPLOT_ADVICE "install it (apt: gnuplot-nox; dnf and Homebrew: gnuplot)"
