/* What was measured on one block of instances. Each array has rows with a value for each. */
#pragma once

#include "experiment/experiment.h"
#include "stats/histogram.h"
#include "stats/tally.h"

/* Rows a power of two apart would share cache sets. */
enum { FB_BLOCK_ROW = FB_LARGEST_BLOCK + 8 };

typedef struct {
    uint64_t first, count; /* instances */
} fb_span;

typedef struct {
    const fb_experiment *experiment;
    const fb_point *point;
    fb_span span;
    double *ratios, *costs; /* a row for each series */
    double *optima;         /* for each measure */
    double *positions;      /* by mechanism and coordinate, NaN for a lottery; or NULL */
} fb_measured_block;

/* Adds the block's rows of samples.csv. Called on several threads at once. */
typedef void (*fb_sample_writer)(fb_text *out, const fb_measured_block *block);
