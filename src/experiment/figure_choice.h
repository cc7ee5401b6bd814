/* One figure or table, as `plot --kind` or an item of a config's `figures` asks for it. */
#pragma once

#include "experiment/experiment.h"

typedef enum {
    FB_CDF,
    FB_TAIL,
    FB_BOX,
    FB_SCATTER,
    FB_SWEEP,
    FB_PARAMETER_SWEEP,
    FB_HEAT,
    FB_WORST_INSTANCE,
    FB_TABLE,
    FB_TRADEOFF
} fb_figure_kind;
typedef enum { FB_SCALE_AUTO, FB_SCALE_LINEAR, FB_SCALE_LOG, FB_SCALE_EXCESS } fb_scale;
extern const char *const fb_scale_names[4];

/* The options of `plot` have these names too. */
enum {
    FB_CHOOSE_KIND,
    FB_CHOOSE_OUT,
    FB_CHOOSE_SCENARIO,
    FB_CHOOSE_POINT,
    FB_CHOOSE_VARIANT,
    FB_CHOOSE_OBJECTIVE,
    FB_CHOOSE_STATISTIC,
    FB_CHOOSE_SCALE,
    FB_CHOOSE_X,
    FB_CHOOSE_INTERVALS,
    FB_CHOOSE_WIDTH,
    FB_CHOOSE_AXIS,
    FB_CHOICE_KEYS
};
extern const char *const fb_choice_keys[FB_CHOICE_KEYS + 1]; /* and then "mechanisms" */

#define FB_COLUMN_CENTIMETRES 8.5
#define FB_POINTS_PER_CENTIMETRE (72.27 / 2.54)

/* A zeroed one is the usual look. */
typedef struct {
    double width;          /* in centimetres */
    const char *axis_name; /* what an instance's positions are, such as "latitude (km)" */
} fb_figure_look;

/* "column", "page", or a length such as "7.2cm". */
FB_CHECKED bool fb_parse_width(const char *text, double *centimetres);

/* As typed. NULL where nothing was said. */
typedef struct fb_figure_wish {
    const char *values[FB_CHOICE_KEYS];
    const char **labels;
    size_t label_count;
} fb_figure_wish;

typedef struct {
    fb_figure_kind kind;
    const char *out;
    fb_figure_format format;
    size_t scenario, point;        /* the second within the first */
    bool has_point, has_statistic; /* or else they are the defaults */
    size_t variant, objective;     /* indices, or FB_EVERY */
    fb_statistic statistic;
    fb_scale scale;
    size_t axis;                 /* of a sweep; of a trade-off, that of the error */
    const char *parameter;       /* of a parameter sweep */
    bool has_intervals, is_wide; /* the second: a page's width, with a panel for each measure */
    fb_figure_look look;
    size_t mechanisms[FB_MAX_MECHANISMS], mechanism_count;
} fb_figure_choice;

/* On failure, *key is the one at fault. */
FB_CHECKED bool fb_choose_figure(fb_arena *arena, const fb_experiment *experiment,
                                 const fb_figure_wish *wish, fb_figure_choice *choice, size_t *key);

/* By the file's ending. */
FB_CHECKED bool fb_format_of_path(const char *path, fb_figure_format *format);
