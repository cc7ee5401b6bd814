/* Each kernel as one would first write it. The tests hold every path to these. */
#include "kernels/kernels.h"

#include <math.h>

static size_t count_below(const double *values, size_t count, double limit)
{
    size_t below = 0;
    for (size_t i = 0; i < count; i++)
        below += values[i] < limit;
    return below;
}

static fb_extremes find_extremes(const double *values, size_t count)
{
    fb_extremes found = {INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++)
        found = (fb_extremes){fmin(found.left, values[i]), fmax(found.right, values[i])};
    return found;
}

static size_t first_greatest(const double *values, size_t count)
{
    size_t first = 0;
    for (size_t i = 0; i < count; i++)
        first = values[i] > values[first] ? i : first;
    return first;
}

static double select_rank(const double *values, size_t count, size_t rank)
{
    double found = -INFINITY;
    for (size_t i = 0; i < count; i++)
        if (count_below(values, count, values[i]) <= rank)
            found = fmax(found, values[i]);
    return found;
}

static bool sort_distinct(const double *values, size_t count, double *sorted)
{
    bool are_distinct = true;
    for (size_t i = 0; i < count; i++) {
        sorted[i] = select_rank(values, count, i);
        are_distinct &= i == 0 || sorted[i - 1] < sorted[i];
    }
    return are_distinct;
}

static size_t move_below(double *values, size_t count, double limit, double *spare)
{
    size_t below = count_below(values, count, limit);
    size_t next[] = {below, 0};
    for (size_t i = 0; i < count; i++)
        spare[next[values[i] < limit]++] = values[i];
    for (size_t i = 0; i < count; i++)
        values[i] = spare[i];
    return below;
}

static void fill(double *values, size_t count, double value)
{
    for (size_t i = 0; i < count; i++)
        values[i] = value;
}

static double spread(const double *values, size_t count, double centre)
{
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += fabs(values[i] - centre);
    return total;
}

static void least_intercepts(const double *xs, const double *ys, size_t count, const double *slopes,
                             double *least)
{
    for (size_t i = 0; i < count; i++) {
        least[i] = INFINITY;
        for (size_t k = i - i % FB_KERNEL_PADDING; k < count; k++)
            least[i] = fmin(least[i], ys[k] - slopes[i] * xs[k]);
    }
}

static void lower(const double *a, const double *b, size_t count, double *out)
{
    for (size_t i = 0; i < count; i++)
        out[i] = fmin(a[i], b[i]);
}

static void lower_totals(const double *costs, const double *const *rows, size_t row_count,
                         const double *weights, size_t count, double *totals)
{
    for (size_t row = 0; row < row_count; row++) {
        totals[row] = 0;
        for (size_t i = 0; i < count; i++)
            totals[row] += (weights == NULL ? 1 : weights[i]) * fmin(costs[i], rows[row][i]);
    }
}

static fb_extremes neighbours_of(const double *values, size_t count, double limit)
{
    fb_extremes found = {-INFINITY, INFINITY};
    for (size_t i = 0; i < count; i++)
        if (values[i] <= limit)
            found.left = fmax(found.left, values[i]);
        else
            found.right = fmin(found.right, values[i]);
    return found;
}

static bool plane_distances(const double *xs, const double *ys, size_t count, fb_plane_point from,
                            double *out)
{
    bool are_right = true;
    for (size_t i = 0; i < count; i++) {
        out[i] = hypot(xs[i] - from.x, ys[i] - from.y);
        are_right &= out[i] == 0 || out[i] > sqrt(FB_LEAST_SQUARE);
    }
    return are_right;
}

static fb_pull pull_at(const double *xs, const double *ys, const double *weights, size_t count,
                       fb_plane_point point)
{
    fb_pull pull = {0};
    double least = INFINITY;
    for (size_t i = 0; i < count; i++) {
        double weight = weights == NULL ? 1 : weights[i];
        double x = point.x - xs[i];
        double y = point.y - ys[i];
        double distance = sqrt(x * x + y * y);
        pull.nearest = distance < least ? i : pull.nearest;
        least = fmin(least, distance);
        if (distance < FB_SAME_PLACE) {
            pull.weight_here += weight;
            continue;
        }
        pull.cost += weight * distance;
        pull.slope.x += weight * x / distance;
        pull.slope.y += weight * y / distance;
        pull.xx += weight * y * y / pow(distance, 3);
        pull.xy -= weight * x * y / pow(distance, 3);
        pull.yy += weight * x * x / pow(distance, 3);
    }
    return pull;
}

static double value_of_pair(const fb_few_groups *groups, double f1, double f2)
{
    double value = 0;
    for (size_t i = 0; i < groups->count + groups->both_count; i++) {
        bool is_both = i >= groups->count;
        double position =
            is_both ? groups->both_positions[i - groups->count] : groups->positions[i];
        double a = fabs(position - f1);
        double b = fabs(position - f2);
        double joined[] = {
            [FB_JOIN_MAX] = fmax(a, b), [FB_JOIN_SUM] = a + b, [FB_JOIN_MIN] = fmin(a, b)};
        double cost = is_both ? groups->both_weights[i - groups->count] * joined[groups->join]
                              : groups->weights[0][i] * a + groups->weights[1][i] * b;
        value = groups->adds_up ? value + cost : fmax(value, cost);
    }
    return value;
}

static double least_pair(const fb_few_groups *groups)
{
    double least = INFINITY;
    for (size_t f1 = 0; f1 < groups->site_count; f1++)
        for (size_t f2 = 0; f2 < groups->site_count; f2++)
            if (f1 != f2 || !groups->is_exclusive)
                least = fmin(least, value_of_pair(groups, groups->sites[f1], groups->sites[f2]));
    return least;
}

const fb_kernels fb_plain_kernels = {
    .name = "plain",
    .lanes = 1,
    .find_extremes = find_extremes,
    .first_greatest = first_greatest,
    .select = select_rank,
    .sort_distinct = sort_distinct,
    .move_below = move_below,
    .fill = fill,
    .spread = spread,
    .least_intercepts = least_intercepts,
    .lower = lower,
    .lower_totals = lower_totals,
    .neighbours_of = neighbours_of,
    .plane_distances = plane_distances,
    .pull_at = pull_at,
    .least_pair = least_pair,
};
