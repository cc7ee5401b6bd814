#include "solvers/line.h"
#include "support/order.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

/* Knuth's two-sum: `low` is exactly what rounding took from `high`. */
static inline fb_double_double exact_sum(double a, double b)
{
    double high = a + b;
    double from_b = high - a;
    return (fb_double_double){high, (a - (high - from_b)) + (b - from_b)};
}

static inline fb_double_double plus(fb_double_double sum, double value)
{
    fb_double_double added = exact_sum(sum.high, value);
    return (fb_double_double){added.high, added.low + sum.low};
}

static inline fb_double_double plus_two(fb_double_double sum, double first, double second)
{
    sum = plus(plus(sum, first), second);
    return exact_sum(sum.high, sum.low);
}

/* Keeping every other sum lets them fit into the room of the distance trees. */
fb_line fb_line_of(const double *at, size_t count, fb_double_double *room)
{
    size_t origin = fb_count_below(at, count, 0);
    fb_double_double *sums = room + origin / 2;
    *sums = (fb_double_double){0, 0};
    fb_double_double *sum = sums;
    for (size_t i = origin; i + 2 <= count; i += 2, sum++)
        sum[1] = plus_two(*sum, at[i], at[i + 1]);
    sum = sums;
    for (size_t i = origin; i >= 2; i -= 2, sum--)
        sum[-1] = plus_two(*sum, -at[i - 1], -at[i - 2]);
    return (fb_line){at, count, origin, sums};
}

/* The sum from the origin up to `end`; negated if that goes to the left. */
static inline fb_double_double sum_to(const fb_line *line, size_t end)
{
    ptrdiff_t steps = (ptrdiff_t)end - (ptrdiff_t)line->origin;
    size_t outermost = end - (steps > 0);
    double odd_one = steps == 0 ? 0 : line->at[outermost] * (double)(steps % 2);
    return plus(line->sums[steps / 2], odd_one);
}

/* The leading 26 bits. They, and the rest, can each be multiplied by a count without rounding. */
static inline double leading_half(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    bits &= ~(uint64_t)0 << 27;
    memcpy(&value, &bits, sizeof bits);
    return value;
}

static inline double excess(fb_double_double from, fb_double_double to, size_t agents, double point)
{
    double count = (double)(long)agents;
    double leading = leading_half(point);
    fb_double_double sum = exact_sum(to.high, -from.high);
    return ((sum.high - count * leading) - count * (point - leading)) +
           (sum.low + (to.low - from.low));
}

double fb_line_excess(const fb_line *line, size_t begin, size_t end, double point)
{
    if (begin == end)
        return 0;
    if (line->at[begin] == line->at[end - 1]) /* so that 0 is exactly 0 */
        return (double)(end - begin) * (line->at[begin] - point);
    return excess(sum_to(line, begin), sum_to(line, end), end - begin, point);
}

double fb_line_total(const fb_line *line, size_t begin, size_t end, double point)
{
    size_t split = begin + fb_count_below(line->at + begin, end - begin, point);
    return fb_line_excess(line, split, end, point) - fb_line_excess(line, begin, split, point);
}

double fb_line_total_to_median(const fb_line *line, size_t begin, size_t end)
{
    if (line->at[begin] == line->at[end - 1])
        return 0;
    size_t median = begin + (end - begin - 1) / 2;
    fb_double_double middle = sum_to(line, median);
    return excess(middle, sum_to(line, end), end - median, line->at[median]) -
           excess(sum_to(line, begin), middle, median - begin, line->at[median]);
}
