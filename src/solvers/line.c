#include "solvers/line.h"
#include "support/order.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

static inline fb_double_double plus_two(fb_double_double sum, double first, double second)
{
    sum = fb_long_plus(fb_long_plus(sum, first), second);
    return fb_two_sum(sum.high, sum.low);
}

/* Dekker's product, right to about 100 bits. */
static inline fb_double_double long_product(double a, double b)
{
    double high = a * b;
    double a_lead = fb_leading_half(a);
    double b_lead = fb_leading_half(b);
    double low = ((a_lead * b_lead - high) + a_lead * (b - b_lead)) + (a - a_lead) * b_lead;
    return (fb_double_double){high, low + (a - a_lead) * (b - b_lead)};
}

static inline fb_double_double long_sum(fb_double_double a, fb_double_double b)
{
    fb_double_double sum = fb_two_sum(a.high, b.high);
    return (fb_double_double){sum.high, sum.low + (a.low + b.low)};
}

static fb_line weighted_line_of(fb_sorted_class agents, size_t origin, fb_double_double *moments)
{
    fb_double_double *masses = moments + agents.count + 1;
    fb_double_double moment = moments[origin] = (fb_double_double){0, 0};
    fb_double_double mass = masses[origin] = moment;
    for (size_t i = origin; i < agents.count; i++) {
        moments[i + 1] = moment =
            long_sum(moment, long_product(agents.weights[i], agents.positions[i]));
        masses[i + 1] = mass = fb_long_plus(mass, agents.weights[i]);
    }
    mass = moment = (fb_double_double){0, 0};
    for (size_t i = origin; i-- > 0;) {
        moments[i] = moment =
            long_sum(moment, long_product(-agents.weights[i], agents.positions[i]));
        masses[i] = mass = fb_long_plus(mass, -agents.weights[i]);
    }
    return (fb_line){agents.positions, agents.count, origin, NULL, moments, masses};
}

/* Keeping every other sum lets them fit into the room of the distance trees. */
fb_line fb_line_of(fb_sorted_class agents, fb_double_double *room)
{
    const double *at = agents.positions;
    size_t count = agents.count;
    size_t origin = fb_count_below(at, count, 0);
    if (agents.weights != NULL)
        return weighted_line_of(agents, origin, room);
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
    return fb_long_plus(line->sums[steps / 2], odd_one);
}

static inline fb_double_double between(const fb_double_double *sums, size_t begin, size_t end)
{
    return long_sum(sums[end], (fb_double_double){-sums[begin].high, -sums[begin].low});
}

static double weighted_excess(const fb_line *line, size_t begin, size_t end, double point)
{
    fb_double_double moment = between(line->moments, begin, end);
    fb_double_double mass = between(line->masses, begin, end);
    fb_double_double at_point = long_product(mass.high, point);
    return (moment.high - at_point.high) + (moment.low - at_point.low - mass.low * point);
}

double fb_line_excess(const fb_line *line, size_t begin, size_t end, double point)
{
    if (begin == end)
        return 0;
    if (line->at[begin] == line->at[end - 1]) /* so that 0 is exactly 0 */
        return fb_line_weight(line, begin, end) * (line->at[begin] - point);
    if (line->masses != NULL)
        return weighted_excess(line, begin, end, point);
    return fb_excess_between(sum_to(line, begin), sum_to(line, end), end - begin, point);
}

double fb_line_total(const fb_line *line, size_t begin, size_t end, double point)
{
    size_t split = begin + fb_count_below(line->at + begin, end - begin, point);
    return fb_line_excess(line, split, end, point) - fb_line_excess(line, begin, split, point);
}

fb_line fb_guided_line(fb_line line, double *room)
{
    if (line.masses == NULL)
        return line;
    line.steps_per_weight = (double)line.count / fb_line_weight(&line, 0, line.count);
    line.guide = room;
    for (size_t step = 0, agent = 0; step < line.count + 3; step++) {
        while (agent + 1 < line.count &&
               fb_line_weight(&line, 0, agent + 1) * line.steps_per_weight < (double)step - 0.01)
            agent++;
        room[step] = (double)agent;
    }
    return line;
}

size_t fb_line_median(const fb_line *line, size_t begin, size_t end)
{
    if (line->masses == NULL)
        return begin + (end - begin - 1) / 2;
    double half = fb_line_weight(line, begin, end) / 2;
    size_t median = begin;
    if (line->guide != NULL) {
        long step = (long)((line->masses[begin].high - line->masses[0].high + half) *
                           line->steps_per_weight);
        median = (size_t)(long)fb_larger(line->guide[step], (double)(long)begin);
        end = (size_t)(long)fb_smaller(line->guide[step + 2] + 1, (double)(long)end);
    }
    for (size_t count = end - median; count > 1; count -= count / 2)
        median += fb_line_weight(line, begin, median + count / 2) < half ? count / 2 : 0;
    return median;
}

double fb_line_total_to_median(const fb_line *line, size_t begin, size_t end)
{
    if (line->at[begin] == line->at[end - 1])
        return 0;
    size_t median = fb_line_median(line, begin, end);
    if (line->masses != NULL)
        return weighted_excess(line, median, end, line->at[median]) -
               weighted_excess(line, begin, median, line->at[median]);
    fb_double_double middle = sum_to(line, median);
    return fb_excess_between(middle, sum_to(line, end), end - median, line->at[median]) -
           fb_excess_between(sum_to(line, begin), middle, median - begin, line->at[median]);
}
