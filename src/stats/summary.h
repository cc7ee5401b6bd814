/* The final figures of one series: a mechanism under one measure at one point. */
#pragma once

#include "stats/tally.h"

/* 200 even steps, then ten a decade of the upper tail down to one sample in 10^15. */
enum { FB_MOST_STEPS = 360 };

/* Enough single instances for a scatter. */
enum { FB_MOST_FIRST_RATIOS = 200 };

typedef struct {
    double ratio;
    double share; /* of the samples with at most this ratio */
} fb_step;

typedef struct {
    uint64_t samples, infinite;
    fb_estimate finite;
    double min, p50, p90, p99, max, optimal_share;
    double bound; /* claimed; 0 for none */
    fb_mean_costs means;
    fb_worst_seen worst;

    uint64_t wins, losses; /* against the baseline */
    fb_estimate difference;
    double p_value; /* after Holm's correction */

    fb_step *steps; /* in an arena */
    size_t step_count;

    double *first_ratios; /* of instances 0, 1, ...; in an arena */
    size_t first_count;   /* 0 where none are kept */
} fb_summary;

/* `ratios` holds every sample, sorted, or is NULL if the tally's histogram was used. */
FB_CHECKED bool fb_summarise(const fb_tally *tally, const double *ratios, fb_arena *arena,
                             fb_summary *summary);
FB_CHECKED bool fb_summary_code(fb_codec *codec, fb_arena *arena, fb_summary *summary);

/* The figures that `expect` can limit. */
typedef enum { FB_MEAN, FB_P50, FB_P90, FB_P99, FB_MAX } fb_statistic;
enum { FB_STATISTIC_COUNT = 5 };
extern const char *const fb_statistic_names[FB_STATISTIC_COUNT];
double fb_statistic_of(const fb_summary *summary, fb_statistic statistic);

/* The first step that reaches this share. */
double fb_step_quantile(const fb_summary *summary, double share);

/* The steps bound the share of samples above `ratio` from both sides. */
void fb_share_above(const fb_summary *summary, double ratio, double *least, double *most);
