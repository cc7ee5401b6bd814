/* The regression gate: which series got worse, between two runs or two mechanisms of one. */
#pragma once

#include "store/stored.h"

/* From the least to the gravest. */
typedef enum { FB_UNCHANGED, FB_UNTESTED, FB_BETTER, FB_WORSE, FB_GONE } fb_change_kind;

/* With fewer fresh samples a side, a test that finds nothing shows nothing. */
enum { FB_SAMPLES_FOR_MEAN = 30, FB_SAMPLES_FOR_P99 = 500 };

/* One statistic of one series. */
typedef struct {
    fb_change_kind kind;
    fb_series base, new; /* `new` is unset if the series has gone */
    const char *statistic;
    double before, after;
    double p_value; /* corrected; NaN where no test applies */
} fb_change;

/* Start from the first two fields. */
typedef struct {
    double tolerance;
    unsigned statistics; /* a bit for each that is gated */
    bool same_instances;
    const char *new_directory;
    fb_arena arena;
    fb_change *changes;
    size_t change_count;
    size_t series_compared, series_added;
    size_t counts[FB_GONE + 1]; /* of series, by their gravest kind of change */
    bool has_untested_tails;
    double largest_hidden_rise; /* of a mean that passed: the upper end of its 95% interval */
} fb_comparison;

/* Fails, naming the difference, if the runs describe different workloads. */
FB_CHECKED bool fb_compare_runs(const fb_stored *base, const fb_stored *new,
                                fb_comparison *comparison);
FB_CHECKED bool fb_compare_mechanisms(const fb_stored *run, size_t base, size_t new,
                                      fb_comparison *comparison);

static inline bool fb_has_regressed(const fb_comparison *comparison)
{
    return comparison->counts[FB_WORSE] + comparison->counts[FB_GONE] > 0;
}
