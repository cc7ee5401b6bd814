/* What is kept of one series of ratios while it is sampled. Tallies of any split of the same
 * blocks merge to the same bits. */
#pragma once

#include "model/layout.h"
#include "stats/costs.h"
#include "stats/histogram.h"
#include "stats/moments.h"

#include <math.h>

enum { FB_EXACT_SAMPLES = 100000 };

/* The first instance with the largest ratio. */
typedef struct {
    double ratio; /* 0 before any */
    uint64_t index;
    /* For a lottery, its costliest draw. Stored results of the usual model give the sites alone. */
    fb_layout layout;
    bool is_lottery;
} fb_worst_seen;

/* A zeroed one is empty. */
typedef struct {
    fb_moments finite;
    uint64_t optimal, infinite;
    fb_worst_seen worst;    /* kept up by the caller, who has the outcome at hand */
    fb_cost_totals totals;  /* the same */
    fb_histogram histogram; /* unused when the ratios themselves are kept */

    /* Against the baseline, on the same instances. A win is a lower ratio. */
    uint64_t wins, losses;
    fb_moments differences; /* where both ratios are finite */
} fb_tally;

static inline double fb_tallied_ratio(double ratio)
{
    return ratio > FB_LARGEST_RATIO ? INFINITY : ratio;
}

/* Blocks hold at most FB_LARGEST_BLOCK ratios, each at most FB_LARGEST_RATIO or infinite. */
FB_CHECKED bool fb_tally_add(fb_tally *tally, const double *ratios, size_t count,
                             bool use_histogram);
void fb_tally_compare(fb_tally *tally, const double *ratios, const double *baseline, size_t count);

FB_CHECKED bool fb_tally_merge(fb_tally *tally, const fb_tally *other);
FB_CHECKED bool fb_tally_code(fb_codec *codec, fb_tally *tally);
void fb_worst_seen_code(fb_codec *codec, fb_worst_seen *worst);

/* Frees the histogram and leaves the tally empty. */
void fb_tally_clear(fb_tally *tally);
