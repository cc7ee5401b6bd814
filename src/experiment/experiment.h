/* A config, read and checked: plain structs that own nothing but their arena. */
#pragma once

#include "experiment/settings.h"
#include "formats/yaml.h"
#include "hosts/hosted.h"
#include "model/measure.h"
#include "sampling/population.h"
#include "stats/summary.h"
#include "support/number.h"

enum {
    FB_RESULT_FORMAT = 2,
    FB_MAX_POINTS = 10000,
    FB_MAX_MECHANISMS = 100,
    FB_MAX_OBJECTIVES = 100
};
#define FB_MAX_SAMPLES UINT64_C(1000000000000000)
#define FB_EVERY SIZE_MAX
#define FB_ORIGINAL_KEY                                                                            \
    "rule-file" /* in run.yaml; with a dash, so that it is no rule's parameter */
#define FB_FOR_EACH_PREFIX "for_each." /* of an axis, if its column's name alone would mislead */

typedef enum { FB_PDF, FB_PNG, FB_SVG, FB_TEX } fb_figure_format;
enum { FB_FORMAT_COUNT = 4, FB_USUAL_FORMATS = 1 << FB_PDF | 1 << FB_PNG };
extern const char *const fb_format_names[FB_FORMAT_COUNT];

typedef struct {
    const char *key; /* "agents.count" */
    const double *values;
    size_t count;
    size_t stride;            /* points from one value to the next */
    bool follows;             /* an earlier axis, step for step */
    const char *const *names; /* NULL, unless the values only count these texts */
} fb_axis;

typedef struct {
    const char *name;
    fb_location where;
    fb_axis *axes; /* the last varies fastest */
    size_t axis_count;
    size_t first_point, point_count;
    fb_settings settings; /* with defaults filled in; a swept key holds its list */
} fb_scenario;

typedef struct {
    const fb_scenario *scenario;
    size_t number; /* within the scenario */
    fb_population population;
} fb_point;

/* The rows that a mapping with `file` selects. */
typedef struct {
    const char *path;
    fb_distribution distribution; /* empirical: the positions in the file's order, and weights */
    const uint8_t *classes;       /* NULL without `approves` */
    const double *sorted;         /* the positions whose weight is not 0 */
    const double *sorted_ys;
    const char *account; /* what was read, as lines for `check` */
} fb_data_rows;

/* Those rows, in parts by the value of their `for_each` column. Without one, there is one part. */
typedef struct {
    fb_data_rows *parts;
    size_t count;
    const double *values;     /* ascending */
    const char *const *names; /* as for an fb_axis */
    const char *account;
    fb_place_names places;
} fb_data_parts;

/* Numbers from a data file, or an instance file, that a scenario reads. */
typedef struct fb_data_file {
    const fb_node *source; /* the mapping with `file`, or the path of an instance file */
    const fb_node *weight, *for_each;
    const char *copy;    /* where a result folder keeps it */
    uint64_t digest;     /* of the numbers, so the same for every spelling of the file */
    const char *account; /* what was read, as lines for `check` */
    fb_settings origin;  /* where it came from, for run.yaml */
    fb_data_parts rows;
    bool weighs_agents, repeats_are_told;
    const fb_model_spec *model; /* NULL if it has plain numbers */
    fb_profile profile;
    struct fb_data_file *next;
} fb_data_file;

typedef struct {
    size_t scenario, mechanism, variant, objective; /* indices, or FB_EVERY */
    fb_statistic statistic;
    double limit;
} fb_expectation;

/* Part `number` of `count`, from 1. A count of 0 is a whole run. */
typedef struct {
    uint64_t number, count;
} fb_shard;

typedef struct {
    fb_arena arena;
    const char *path, *name;
    fb_model_spec model; /* with weights or a prediction if every point has them */
    uint64_t seed, samples;
    fb_hosted *mechanisms;
    size_t mechanism_count, baseline;
    fb_variant variants[FB_MAX_VARIANTS];
    fb_objective objectives[FB_MAX_OBJECTIVES];
    size_t variant_count, objective_count;
    fb_scenario *scenarios;
    size_t scenario_count;
    fb_point *points;
    size_t point_count;
    fb_expectation *expectations;
    size_t expectation_count;
    bool writes_samples;
    unsigned formats; /* a bit for each fb_figure_format */
    struct fb_figure_wish *figures;
    size_t figure_count;
    fb_data_file *data_files;
    fb_place_names names;

    /* Only a stored run.yaml has these. */
    const char *program_version, *gsl_version;
    fb_shard shard;
} fb_experiment;

/* Loads users' mechanisms, or fails if there are any and `trust` is false. */
FB_CHECKED bool fb_experiment_load_code(fb_experiment *experiment, bool trust);
void fb_experiment_free(fb_experiment *experiment);

FB_CHECKED bool fb_parse_shard(const char *text, fb_shard *shard);
FB_CHECKED bool fb_find_scenario(const fb_experiment *experiment, const char *name, size_t *index);

/* By label, or by name if only one mechanism has it. */
FB_CHECKED bool fb_find_mechanism(const fb_experiment *experiment, const char *label,
                                  size_t *index);

static inline size_t fb_measure_count(const fb_experiment *experiment)
{
    return experiment->variant_count * experiment->objective_count;
}

static inline fb_measure fb_measure_at(const fb_experiment *experiment, size_t index)
{
    return (fb_measure){experiment->variants[index / experiment->objective_count],
                        experiment->objectives[index % experiment->objective_count]};
}

/* A point has a series for each mechanism and measure, mechanism by mechanism. */
static inline size_t fb_series_per_point(const fb_experiment *experiment)
{
    return experiment->mechanism_count * fb_measure_count(experiment);
}

static inline size_t fb_axis_step(const fb_axis *axis, size_t point_number)
{
    return point_number / axis->stride % axis->count;
}

/* The point's value on an axis of its scenario: its text, or else its exact digits in `digits`. */
const char *fb_axis_text(const fb_axis *axis, size_t point_number, fb_digits *digits);

/* NULL if the scenario does not sweep that key. */
const fb_axis *fb_axis_of(const fb_scenario *scenario, const char *key);

/* The value of a swept key at this point; false if its scenario does not sweep that key. */
bool fb_swept_value(const fb_point *point, const char *key, double *value);

/* "agents.count=5, noise=0.1", leaving out the axes in the bit set `skipped`. */
void fb_write_swept_values(fb_text *out, const fb_point *point, uint64_t skipped);

/* Where a result folder keeps a user's own objective, as a file for --objective. */
fb_copy_name fb_copy_of_objective(fb_objective objective);
