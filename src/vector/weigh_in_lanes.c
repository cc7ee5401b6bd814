/* Compiled once for each processor path. Only positions are sorted, which is far quicker than
 * sorting pairs; bisection among them then weighs the agents where they were drawn. */
#include "vector/lane_quantile.h"
#include "vector/one_point.h"
#include "vector/sort_rows.h"

enum { RUNNING_SUMS = 4 }; /* so that no addition waits for the last */

static inline lanes weight_in_row(const fb_batch *batch, size_t row, lanes point)
{
    return masked(load_row(batch->weights, row),
                  (lane_bits)(load_row(batch->agents, row) <= point));
}

static lanes weight_up_to(const fb_batch *batch, lanes point)
{
    lanes totals[RUNNING_SUMS] = {{0}};
    size_t row = 0;
    for (; row + RUNNING_SUMS <= batch->agent_count; row += RUNNING_SUMS) {
#pragma GCC unroll 4
        for (size_t k = 0; k < RUNNING_SUMS; k++)
            totals[k] += weight_in_row(batch, row + k, point);
    }
    for (; row < batch->agent_count; row++)
        totals[0] += weight_in_row(batch, row, point);
    return (totals[0] + totals[1]) + (totals[2] + totals[3]);
}

static lanes find_quantile(const fb_batch *batch, lane_quantile *quantile)
{
    lane_bits first = {0};
    for (size_t count = batch->agent_count; count > 1; count -= count / 2) {
        int64_t half = (int64_t)(count / 2);
        lanes point = rows_at(batch->class_rows, first + half - 1);
        first += half & is_below_rank(batch, quantile, weight_up_to(batch, point));
    }
    return rows_at(batch->class_rows, first) + 0.0;
}

/* In the order of fb_plain_value. */
static lanes social_cost(const fb_batch *batch, lanes point)
{
    lanes total = {0};
    for (size_t row = 0; row < batch->agent_count; row++)
        total += load_row(batch->weights, row) * magnitude(load_row(batch->agents, row) - point);
    return total;
}

bool FB_FOR_THIS_PATH(fb_weigh_in_lanes)(fb_batch *batch, const double *shares, size_t count,
                                         fb_lane_points *found)
{
    store_row(batch->class_rows, batch->agent_count, broadcast(INFINITY));
    sort_rows(batch->class_rows, batch->agent_count);
    lane_quantile quantile = {0};
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && shares[i] == shares[0]) {
            found[i] = found[0];
            continue;
        }
        quantile.rank =
            rank_by_weight(batch, broadcast(shares[i]), load(batch->classes[FB_CLASS_BOTH].size));
        lanes point = find_quantile(batch, &quantile);
        store(found[i].point, point);
        store(found[i].social, social_cost(batch, point));
    }
    return !is_any(quantile.is_doubtful);
}
