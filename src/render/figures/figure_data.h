/* The data files of a scenario's figures. Each has a block for every measure and mechanism. */
#pragma once

#include "experiment/results.h"

typedef enum { FB_SPACED_LINEARLY, FB_SPACED_BY_LOGARITHM, FB_SPACED_EVENLY } fb_spacing;

/* A swept key as a figure's axis, with the other keys held at the values of one point. */
typedef struct {
    const fb_axis *axis;
    const size_t *steps; /* in ascending order of value */
    fb_spacing spacing;
} fb_figure_axis;

FB_CHECKED bool fb_figure_axis_of(fb_arena *arena, const fb_axis *axis, fb_figure_axis *out);

/* The index of the point that is like `point` but for having the axis's `rank`-th least value. */
size_t fb_point_along(const fb_results *results, size_t point, const fb_figure_axis *along,
                      size_t rank);

/* The range and the ticks of the gnuplot axis 'x' or 'y'. A margin of 0 gives the usual one. */
void fb_write_axis_settings(fb_text *out, char name, const fb_figure_axis *along, double margin);

void fb_write_steps_data(fb_text *out, const fb_results *results, size_t point);
void fb_write_box_data(fb_text *out, const fb_results *results, size_t point);

/* How many single instances a scatter of the point shows; with 0 it shows statistics. */
size_t fb_scatter_instances(const fb_results *results, size_t point);

/* A block for each variant and mechanism. `objectives` are the indices of social and max. */
void fb_write_scatter_data(fb_text *out, const fb_results *results, size_t point,
                           const size_t objectives[2]);
void fb_write_sweep_data(fb_text *out, const fb_results *results, size_t point,
                         const fb_figure_axis *along);
void fb_write_heat_data(fb_text *out, const fb_results *results, size_t point,
                        const fb_figure_axis axes[2], fb_statistic statistic);
