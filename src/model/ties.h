/* Decimals mean what they say: 0.2 is as far from 0.1 as from 0.3, although the doubles disagree.
 * Every comparison that rounding could turn goes through this file. */
#pragma once

#include "expression/evaluate.h"
#include "support/order.h"

#include <float.h>
#include <math.h>

/* Far from the origin a unit in the last place can rival the gap, so this never exceeds a part of
 * it. */
static inline double fb_slack_between(double left, double right)
{
    return fb_smaller(fb_rounding(fb_larger(fabs(left), fabs(right))), (right - left) / 16);
}

/* Whether `position` is at least as near to the left site as to the right one. */
static inline bool fb_left_is_nearest(double position, double left, double right)
{
    return position - left <= right - position + fb_slack_between(left, right);
}

/* The short decimal that a result of operands of this magnitude stands for, if there is one. */
static inline double fb_as_typed(double value, double magnitude)
{
    double scale = 1e22; /* the largest exact power of ten */
    while (scale > 1 && scale * magnitude > 1e12)
        scale /= 10;
    double decimal = round(value * scale) / scale + 0.0;
    return fabs(decimal - value) <= fb_rounding(magnitude) / 2 ? decimal : value;
}

/* max(1, ceil(share * count)), at most count. */
static inline size_t fb_rank_of_share(double share, size_t count)
{
    double wanted = share * (double)count;
    wanted -= fb_rounding(wanted);
    if (!(wanted > 1))
        return 1;
    if (wanted >= (double)count)
        return count;
    long whole = (long)wanted;
    return (size_t)(whole + ((double)whole < wanted));
}

/* The largest value that equals `value` but for rounding, when it is a sum of `terms` distances
 * between positions of this magnitude. The cap keeps real differences far from the origin. */
static inline double fb_tie_limit(double value, size_t terms, double magnitude)
{
    double count = (double)(long)terms;
    double slack = fb_rounding(count * magnitude + (fb_smaller(count, 1024) / 4 + 2) * value);
    return value + fb_smaller(slack, 1e-6 * value);
}

/* Ratios of one instance that differ by less than this part are a tie. */
#define FB_RATIO_TIE 1e-12

/* What an agent gains at a position of this magnitude, or 0 if the costs are equal but for
 * rounding. The extra part covers the many terms of a lottery. */
static inline double fb_gain(bool is_utility, double before, double after, double magnitude)
{
    double limit = fb_tie_limit(fb_smaller(before, after), 2, fabs(magnitude));
    double gain = is_utility ? after - before : before - after;
    return fb_larger(before, after) <= limit * (1 + FB_RATIO_TIE) ? 0 : gain;
}
