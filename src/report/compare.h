/* The regression gate: which series got worse, between two runs or two mechanisms of one. */
#pragma once

#include "report/stored.h"
#include "support/table.h"

typedef enum { FB_UNCHANGED, FB_BETTER, FB_WORSE, FB_GONE } fb_change_kind;

/* One statistic of one series. */
typedef struct {
    fb_change_kind kind;
    fb_series base, new; /* `new` is unset if the series has gone */
    const char *statistic;
    double before, after;
    double p_value; /* corrected; NaN where no test applies */
} fb_change;

/* Start from {.tolerance = ...}. */
typedef struct {
    double tolerance;
    bool same_instances;
    const char *new_directory;
    fb_arena arena;
    fb_change *changes;
    size_t change_count;
    size_t series_compared, series_added;
    size_t counts[4]; /* of series, by their gravest kind of change */
} fb_comparison;

/* Fails, naming the difference, if the runs describe different workloads. */
FB_CHECKED bool fb_compare_runs(const fb_stored *base, const fb_stored *new,
                                fb_comparison *comparison);
FB_CHECKED bool fb_compare_rules(const fb_stored *run, size_t base, size_t new,
                                 fb_comparison *comparison);

static inline bool fb_has_regressed(const fb_comparison *comparison)
{
    return comparison->counts[FB_WORSE] + comparison->counts[FB_GONE] > 0;
}

/* CSV lists every statistic; the other formats only what changed. */
void fb_write_comparison(fb_text *out, const fb_comparison *comparison, fb_table_format format);
