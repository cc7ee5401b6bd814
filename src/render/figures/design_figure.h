/* A mechanism for two groups as a grid of their reports, with the outcome in each cell. */
#pragma once

#include "bounds/design.h"
#include "store/files.h"

/* Adds mechanism.gp and mechanism.dat, and with gnuplot mechanism.pdf and mechanism.png. */
FB_CHECKED bool fb_add_design_figure(const fb_design *design, bool render, fb_files *files);
