/* The false positions that an audit lets a liar try. */
#pragma once

#include "search/sketch.h"

enum {
    FB_MOST_HONEST_GROUPS = FB_SKETCH_GROUPS - FB_LARGEST_COALITION,
    /* Between possible positions: room for a midpoint and either side of it. */
    FB_AUDIT_SPACING = 4,
    FB_FAR_REPORTS = 3, /* on either side */
    FB_RANDOM_REPORTS = 8,
    FB_MOST_REPORTS =
        3 * (FB_SKETCH_SITES * FB_FEW_SITES + FB_MOST_HONEST_GROUPS + FB_MAX_FACILITIES) +
        FB_RANDOM_REPORTS + 2 * FB_FAR_REPORTS
};

typedef struct {
    double xs[FB_MOST_REPORTS], ys[FB_MOST_REPORTS];
    size_t count;
} fb_reports;

/* On the line they ascend, and lie on and beside every point where an outcome may change. */
void fb_list_reports(const fb_sketch *sketch, fb_stream *stream, fb_reports *reports);
