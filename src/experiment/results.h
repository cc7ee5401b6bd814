/* The summaries of all series of an experiment. */
#pragma once

#include "experiment/experiment.h"

/* A mechanism's worst instance over all points and measures. */
typedef struct {
    size_t point, measure;
    fb_worst_seen seen;
    fb_profile profile; /* without groups if the instance is too large to keep */
} fb_worst_case;

/* A zeroed one is safe to free. */
typedef struct {
    const fb_experiment *experiment;
    fb_arena arena;
    fb_summary *summaries; /* point by point */
    fb_worst_case *worst;  /* by mechanism */
} fb_results;

/* One series, and where it belongs. */
typedef struct {
    const fb_point *point;
    const fb_hosted *mechanism;
    size_t point_index, mechanism_index, measure_index;
    fb_measure measure;
    fb_summary *summary;
} fb_series;

FB_CHECKED bool fb_results_start(fb_results *results, const fb_experiment *experiment);
void fb_results_free(fb_results *results);

size_t fb_series_count(const fb_results *results);
fb_series fb_series_at(const fb_results *results, size_t index);
fb_series fb_series_of(const fb_results *results, size_t point, size_t mechanism, size_t measure);

/* Sets the p-values against the baseline, corrected over all series of the run. */
FB_CHECKED bool fb_results_test_pairs(fb_results *results);

/* Sets which instance is each mechanism's worst, but not the instance itself. */
void fb_results_find_worst(fb_results *results);

#define FB_SUMMARY_COLUMNS                                                                         \
    "scenario,point,agents,candidates,mechanism,variant,objective,samples,mean,sd,ci_low,ci_high," \
    "min,p50,p90,p99,max,optimal_share,infinite,bound,worst_index"
