/* A class's agents in ascending order, with the total distance from any run of them to a point in
 * constant time.
 *
 * Plain prefix sums would cancel. These have twice the digits of a double, and grow outward from
 * the origin, so a sum never holds a position larger than the one at which it ends. */
#pragma once

#include "model/instance.h"
#include "model/weights.h"
#include "support/long_sum.h"

#include <string.h>

typedef struct {
    const double *at;
    size_t count;
    size_t origin;                /* how many lie below 0 */
    const fb_double_double *sums; /* sums[i] ends 2i agents from the origin; i may be negative */
    /* With weights, by agent: the sums of weight * position and of weight, from the origin up to
     * her. */
    const fb_double_double *moments, *masses;
    /* Optional: for each of `count` equal steps of weight, the agent at whom it starts. */
    const double *guide;
    double steps_per_weight;
} fb_line;

/* `room` holds count / 2 + 1 sums, or with weights 2 * count + 2. */
fb_line fb_line_of(fb_sorted_class agents, fb_double_double *room);

/* The leading 26 bits. They, and the rest, can each be multiplied by a count without rounding. */
static inline double fb_leading_half(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    bits &= ~(uint64_t)0 << 27;
    memcpy(&value, &bits, sizeof bits);
    return value;
}

/* The sum of position - point over so many agents, from the prefix sums at their two ends. */
static inline double fb_excess_between(fb_double_double from, fb_double_double to, size_t agents,
                                       double point)
{
    double count = (double)(long)agents;
    double leading = fb_leading_half(point);
    fb_double_double sum = fb_two_sum(to.high, -from.high);
    return ((sum.high - count * leading) - count * (point - leading)) +
           (sum.low + (to.low - from.low));
}

/* The sum of weight * (position - point) over the agents from `begin` up to `end`. */
double fb_line_excess(const fb_line *line, size_t begin, size_t end, double point);

/* The sum of their distances to the point. */
double fb_line_total(const fb_line *line, size_t begin, size_t end, double point);

/* The weight of the agents from `begin` up to `end`. */
static inline double fb_line_weight(const fb_line *line, size_t begin, size_t end)
{
    if (line->masses == NULL)
        return (double)(long)(end - begin);
    return (line->masses[end].high - line->masses[begin].high) +
           (line->masses[end].low - line->masses[begin].low);
}

/* The first agent of a run at whom half of its weight is reached. The run is not empty. */
size_t fb_line_median(const fb_line *line, size_t begin, size_t end);

/* The same line, with a guide in `room`, which holds count + 3. It makes medians quicker. */
fb_line fb_guided_line(fb_line line, double *room);

/* The sum of their distances to her. */
double fb_line_total_to_median(const fb_line *line, size_t begin, size_t end);

/* The first of these agents who is nearer to `right` than to `left`, or `end`. */
static inline size_t fb_first_nearer_right(const double *at, size_t begin, size_t end, double left,
                                           double right)
{
    while (begin < end) {
        size_t middle = begin + (end - begin) / 2;
        bool is_left = at[middle] - left <= right - at[middle];
        begin = is_left ? middle + 1 : begin;
        end = is_left ? end : middle;
    }
    return begin;
}

/* The total distance to the nearer point, for agents who lie between the two. */
static inline double fb_line_between(const fb_line *line, size_t begin, size_t end, double left,
                                     double right)
{
    size_t split = fb_first_nearer_right(line->at, begin, end, left, right);
    return fb_line_excess(line, begin, split, left) - fb_line_excess(line, split, end, right);
}

/* The first value from `begin` on that lies more than `reach` to the right of `point`, or `end`. */
static inline size_t fb_first_beyond(const double *at, size_t begin, size_t end, double point,
                                     double reach)
{
    while (begin < end) {
        size_t middle = begin + (end - begin) / 2;
        bool is_within = at[middle] - point <= reach;
        begin = is_within ? middle + 1 : begin;
        end = is_within ? end : middle;
    }
    return begin;
}

static inline double fb_midpoint(double left, double right)
{
    return (left + right) / 2 + 0.0;
}
