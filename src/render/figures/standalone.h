/* A gallery's first picture as a script that needs no other, and as a drawing. */
#pragma once

#include "render/figures/pictures.h"
#include "render/figures/script.h"

/* `name` is a file's, whose ending is the format's. Adds NAME.gp and NAME.dat. */
FB_CHECKED bool fb_add_sources(const fb_gallery *gallery, const fb_legend *legend, const char *name,
                               fb_figure_format format, fb_files *files);

/* Adds what gnuplot draws in a scratch folder. */
FB_CHECKED bool fb_add_drawing(const fb_gallery *gallery, const fb_legend *legend, const char *name,
                               fb_figure_format format, fb_files *files);
