/* Names and commands that the terminal, the tables and the report all use. */
#pragma once

#include "experiment/results.h"
#include "model/measure.h"

typedef struct {
    char text[80];
} fb_measure_name;

extern const char *const fb_approval_words[FB_CLASS_COUNT];

/* "max variant, social cost" */
fb_measure_name fb_name_of_measure(fb_measure measure, const fb_model_spec *model);

static inline fb_measure_name fb_name_of_measure_at(const fb_experiment *experiment, size_t index)
{
    return fb_name_of_measure(fb_measure_at(experiment, index), &experiment->model);
}

/* The model's name between two texts, or nothing for the usual model. */
void fb_write_unusual_model(fb_text *out, const char *before, fb_model_spec model,
                            const char *after);

/* ", without the class f1 or f2", or nothing. */
void fb_write_left_out_classes(fb_text *out, fb_model_spec model, fb_set classes);

/* "uniform, agents.count=20", leaving out the axes in the bit set `skipped`. */
void fb_write_point_name(fb_text *out, const fb_point *point, uint64_t skipped);

/* The same for a reader: "uniform, 20 agents". */
void fb_write_point_in_words(fb_text *out, const fb_point *point, uint64_t skipped);

/* "number of agents", "sd of the agents' positions" */
void fb_write_key_in_words(fb_text *out, const char *key);

/* "mean ratio", "largest ratio": never "max", which names a variant and an objective. */
extern const char *const fb_statistic_words[FB_STATISTIC_COUNT];

/* "20, 0.5": the point's swept values without their keys. */
void fb_write_point_values(fb_text *out, const fb_point *point);

/* A result folder, and whether a command for it is typed inside it or where facbench ran. */
typedef struct {
    const char *directory;
    bool is_inside;
} fb_vantage;

/* A pipeline that shows the series' worst instance. */
void fb_write_look_command(fb_text *out, fb_vantage vantage, fb_series series);

/* Adds the text and a line end, broken at blanks to fit the terminal. Empties `text`. */
void fb_write_indented(fb_text *out, size_t indent, fb_text *text);

static inline void fb_write_wrapped(fb_text *out, fb_text *text)
{
    fb_write_indented(out, 0, text);
}
