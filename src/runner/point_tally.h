/* All that is known of one point after some consecutive instances. */
#pragma once

#include "experiment/results.h"
#include "runner/plan.h"

/* A zeroed one is safe to free. */
typedef struct {
    const fb_experiment *experiment;
    size_t series_count;
    fb_span span;
    uint64_t sample_bytes; /* that these instances take in samples.csv */
    fb_tally *tallies;
    double *bounds; /* kept here, so that merging loads no plug-in */
    double *ratios; /* [series][instance] if fb_keeps_ratios, else NULL */
} fb_point_tally;

FB_CHECKED bool fb_point_tally_open(fb_point_tally *tally, const fb_experiment *experiment);
void fb_point_tally_reset(fb_point_tally *tally, uint64_t first);
void fb_point_tally_free(fb_point_tally *tally);

void fb_point_tally_write(fb_codec *codec, fb_point_tally *tally);

/* Adds a written tally. It is damaged unless it starts where this one ends. */
FB_CHECKED bool fb_point_tally_read(fb_codec *codec, fb_point_tally *tally, const fb_point *point);

/* Needs all of the point's instances. Sorts the kept ratios. */
FB_CHECKED bool fb_point_tally_summarise(fb_point_tally *tally, size_t point, size_t threads,
                                         fb_results *results);
