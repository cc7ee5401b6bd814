/* The social and the max cost for a whole batch. Like the batch's own arrays, the tables have a row
 * of lanes for each site. They are filled only where they are needed. */
#pragma once

#include "vector/batch.h"

/* For one objective. The two round alike, so that an optimal outcome has the ratio 1. */
typedef struct {
    void (*values)(fb_batch *batch, bool is_sum, const fb_batch_layout *layout, double *values);
    void (*least)(fb_batch *batch, bool is_sum, double *least);
} fb_lane_solver;

extern const fb_lane_solver FB_ON_EVERY_PATH(fb_social_in_lanes), FB_ON_EVERY_PATH(fb_max_in_lanes);

typedef struct {
    void (*add_totals)(fb_batch *batch, size_t site);
    void (*add_pair)(fb_batch *batch, size_t left, size_t right);
} fb_tabulator;

extern const fb_tabulator FB_ON_EVERY_PATH(fb_tabulator);

typedef struct {
    void (*find_tie_limits)(const fb_batch *batch, const fb_problem *problem, const double *least,
                            double *limits);
    /* True if one of them is above `worst`. */
    bool (*find_ratios)(const double *values, const double *least, const double *limits,
                        double worst, double *ratios);
} fb_lane_rater;

extern const fb_lane_rater FB_ON_EVERY_PATH(fb_rate_in_lanes);

/* The tables must be about this batch. `width` is the batch's. */
static inline double fb_social_in_lane(fb_batch *batch, const fb_tabulator *tabulator, size_t width,
                                       size_t lane, bool is_sum, fb_placement at)
{
    const fb_tables *tables = batch->tables;
    if (!tables->has_totals[at.f1])
        tabulator->add_totals(batch, at.f1);
    if (!tables->has_totals[at.f2])
        tabulator->add_totals(batch, at.f2);
    size_t f1 = at.f1 * width + lane;
    size_t f2 = at.f2 * width + lane;
    double only_f1 = tables->total[FB_CLASS_F1][f1];
    double only_f2 = tables->total[FB_CLASS_F2][f2];
    if (is_sum)
        return (only_f1 + tables->total[FB_CLASS_BOTH][f1]) +
               (only_f2 + tables->total[FB_CLASS_BOTH][f2]);
    size_t left = at.f1 < at.f2 ? at.f1 : at.f2;
    size_t right = at.f1 + at.f2 - left;
    if (!tables->has_pair[fb_pair_index(left, right)])
        tabulator->add_pair(batch, left, right);
    return only_f1 + only_f2 + tables->pair_total[fb_pair_index(left, right) * width + lane];
}

extern const fb_solver fb_solver_tables;

/* The same problem, with the tables as its solver if they serve it. */
fb_problem fb_problem_in_lane(fb_problem problem, fb_lane *lane);

/* Their `value` and `optimum` for all lanes, to the bit. */
void fb_values_in_lanes(fb_batch *batch, const fb_problem *problem, const fb_batch_layout *layout,
                        double *values);
const double *fb_least_in_lanes(fb_batch *batch, const fb_problem *problem);
