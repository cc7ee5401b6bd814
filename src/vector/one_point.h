/* One facility anywhere on the line, for a batch: rules that follow one quantile, against the
 * social and the max cost. The lanes sort the agents and add them up; the rest takes a few steps.
 */
#pragma once

#include "experiment/measuring.h"
#include "vector/batch.h"

/* Prefix sums from the origin outwards, as in solvers/line.h: a row of each part for each end. */
typedef struct {
    double *high, *low;
    double origin[FB_MOST_LANES];
} fb_sorted_batch;

/* All agents approve both. It sorts the batch's class rows in place. */
typedef void fb_lane_sorter(fb_batch *batch, fb_sorted_batch *sorted);
fb_lane_sorter FB_ON_EVERY_PATH(fb_sort_in_lanes);

/* A weighted quantile in each lane, and the social cost of a facility there. */
typedef struct {
    double point[FB_MOST_LANES], social[FB_MOST_LANES];
} fb_lane_points;

/* One for each share. It sorts the class rows too. False if rounding could decide some quantile. */
typedef bool fb_lane_weigher(fb_batch *batch, const double *shares, size_t count,
                             fb_lane_points *found);
fb_lane_weigher FB_ON_EVERY_PATH(fb_weigh_in_lanes);

/* The median, and then each mechanism's quantile. They serve every block that the batch reaches
 * into. */
typedef struct {
    bool are_clear;
    fb_sorted_batch sorted;
    size_t ranks[1 + FB_MAX_MECHANISMS]; /* from 0 */
    fb_lane_points weighed[1 + FB_MAX_MECHANISMS];
} fb_batch_quantiles;

bool fb_suits_one_point(const fb_measurer *measurer);

/* The batch holds instance `first` and those after it. Measures `count` from lane `lane` on, or
 * returns false and leaves them to the plain path. */
bool fb_measure_one_point(fb_measurer *measurer, fb_batch *batch, fb_batch_quantiles *wanted,
                          uint64_t first, size_t lane, size_t count);
