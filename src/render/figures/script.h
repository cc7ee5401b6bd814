/* A figure's script is a few lines of its own settings, then a template. */
#pragma once

#include "experiment/experiment.h"

/* The line that every script starts with, then its name and data file. */
void fb_script_start(fb_text *out, const char *name, const char *data);
void fb_script_add_template(fb_text *out, const char *const *lines);

/* A user's text as a gnuplot expression that is right in every format. It is cut to `width`. */
void fb_script_add_text(fb_text *out, const char *text, size_t width);
void fb_script_set_text(fb_text *out, const char *variable, const char *text, size_t width);
void fb_script_set_numbers(fb_text *out, const char *array, const double *values, size_t count);

/* Round ticks on a linear x axis, so far apart that their numbers fit a line of so many letters. */
void fb_script_set_tick_step(fb_text *out, double low, double high, double letters);

/* For data files, where gnuplot would skip an infinite value. */
void fb_data_add_row(fb_text *out, size_t count, const double *values);

/* The mechanisms of a figure. A style is a colour, a dash and a mark. */
typedef struct {
    const fb_hosted *mechanisms;
    size_t count;
    double styles[FB_MAX_MECHANISMS];
} fb_legend;

fb_legend fb_legend_of(const fb_hosted *mechanisms, size_t count);

/* labels.gp */
void fb_write_labels_script(fb_text *out, const fb_legend *legend);
