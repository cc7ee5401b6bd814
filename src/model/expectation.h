/* The mean of a lottery's values, right for chances of any size and in any order. */
#pragma once

/* An offset from the first value gives exactly that value if all are equal. But it cancels if the
 * first is far above the mean, as a rare bad outcome is, and then the plain total is used. */
typedef struct {
    double first, offset, total, weight;
} fb_running_mean;

static inline void fb_add_to_mean(fb_running_mean *mean, double value, double weight)
{
    if (mean->weight == 0)
        mean->first = value;
    mean->offset += weight * (value - mean->first);
    mean->total += weight * value;
    mean->weight += weight;
}

static inline double fb_mean_of(fb_running_mean mean)
{
    const double most_cancelled = 256;
    double plain = mean.total / mean.weight;
    return mean.first > most_cancelled * plain ? plain : mean.first + mean.offset / mean.weight;
}
