/* fb_tie_limit and fb_ratio for a whole batch. Compiled once for each processor path. */
#include "kernels/lanes.h"
#include "model/ties.h"
#include "vector/tables.h"

static void find_tie_limits(const fb_batch *batch, const fb_problem *problem, const double *least,
                            double *limits)
{
    lanes magnitudes = {0};
    for (const fb_batch_class *own = batch->classes; own < batch->classes + FB_CLASS_COUNT; own++)
        magnitudes = larger(magnitudes, larger(-load(own->left), load(own->right)));
    double count = (double)(long)problem->worst_off;
    if (batch->weights != NULL && !problem->is_max)
        magnitudes *=
            (load(batch->classes[FB_CLASS_F1].size) + load(batch->classes[FB_CLASS_F2].size) +
             load(batch->classes[FB_CLASS_BOTH].size)) /
            count;
    lanes values = load(least);
    lanes slack =
        fb_rounding(1) * (count * magnitudes + (fb_smaller(count, 1024) / 4 + 2) * values);
    store(limits, values + smaller(slack, 1e-6 * values));
}

static bool find_ratios(const double *values, const double *least, const double *limits,
                        double worst, double *ratios)
{
    lanes found = where_below(load(limits), load(values), load(values) / load(least), broadcast(1));
    store(ratios, found);
    return is_any_below(broadcast(worst), found);
}

const fb_lane_rater FB_FOR_THIS_PATH(fb_rate_in_lanes) = {find_tie_limits, find_ratios};
