/* Names and commands that the terminal, the tables and the report all use. */
#pragma once

#include "model/measure.h"
#include "runner/results.h"

typedef struct {
    char text[80];
} fb_measure_name;

/* "max variant, social cost" */
fb_measure_name fb_name_of_measure(fb_measure measure);

/* "uniform, agents.count=20", leaving out the axes in the bit set `skipped`. */
void fb_write_point_name(fb_text *out, const fb_point *point, uint64_t skipped);

/* "20, 0.5": the point's swept values without their keys. */
void fb_write_point_values(fb_text *out, const fb_point *point);

/* A pipeline that shows the series' worst instance. `directory` is its result folder. */
void fb_write_look_command(fb_text *out, const char *directory, fb_series series);

/* Adds the text and a line end, broken at blanks to fit the terminal. Empties `text`. */
void fb_write_wrapped(fb_text *out, fb_text *text);
