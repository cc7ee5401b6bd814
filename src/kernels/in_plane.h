/* Kernels on points of the plane. Part of for_each_path.c. */
#pragma once

#include "kernels/kernels.h"
#include "kernels/partial_sums.h"

static bool plane_distances(const double *xs, const double *ys, size_t count, fb_plane_point from,
                            double *out)
{
    lane_bits underflows = {0};
    for (size_t i = 0; i < count; i += FB_LANES) {
        ptrdiff_t rest = (ptrdiff_t)(count - i);
        lanes across = first_lanes(rest, load(xs + i) - from.x, 0);
        lanes up = first_lanes(rest, load(ys + i) - from.y, 0);
        lanes square = across * across + up * up;
        underflows |= (lane_bits)(square <= FB_LEAST_SQUARE) &
                      (lane_bits)(magnitude(across) + magnitude(up) > 0);
        lanes distance = root(square);
        if (rest >= FB_LANES)
            store(out + i, distance);
        for (ptrdiff_t lane = 0; rest < FB_LANES && lane < rest; lane++)
            out[i + (size_t)lane] = distance[lane];
    }
    return !is_any(underflows);
}

enum { COST, SLOPE_X, SLOPE_Y, XX, XY, YY, WEIGHT_HERE, PULL_SUMS };

static fb_pull pull_at(const double *xs, const double *ys, const double *weights, size_t count,
                       fb_plane_point point)
{
    static const double lane_numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
    lanes sums[PULL_SUMS][SUM_VECTORS];
    lanes least = broadcast(INFINITY);
    lanes nearest = {0};
    for (size_t k = 0; k < SUM_VECTORS; k++) { /* one partial vector at a time fits the registers */
        lanes own[PULL_SUMS] = {{0}};
        for (size_t i = k * FB_LANES; i < count; i += PARTIAL_SUMS) {
            lanes number = load(lane_numbers) + (double)(ptrdiff_t)i;
            lane_bits is_there = (lane_bits)(number < (double)(ptrdiff_t)count);
            lanes weight = masked(weights == NULL ? broadcast(1) : load(weights + i), is_there);
            lanes x = masked(point.x - load(xs + i), is_there);
            lanes y = masked(point.y - load(ys + i), is_there);
            lanes distance = root(x * x + y * y);
            lane_bits is_nearer =
                is_there & ((lane_bits)(distance < least) |
                            ((lane_bits)(distance == least) & (lane_bits)(number < nearest)));
            nearest = where(is_nearer, number, nearest);
            least = where(is_nearer, distance, least);
            lane_bits is_away = (lane_bits)(distance >= FB_SAME_PLACE);
            lanes inverse = masked(1 / distance, is_away);
            own[WEIGHT_HERE] += masked(weight, ~is_away);
            own[COST] += masked(weight * distance, is_away);
            x *= inverse;
            y *= inverse;
            own[SLOPE_X] += weight * x;
            own[SLOPE_Y] += weight * y;
            weight *= inverse;
            own[XX] += weight * y * y;
            own[XY] -= weight * x * y;
            own[YY] += weight * x * x;
        }
        for (size_t sum = 0; sum < PULL_SUMS; sum++)
            sums[sum][k] = own[sum];
    }
    lanes first = where_below(broadcast(least_lane(least)), least, broadcast(INFINITY), nearest);
    return (fb_pull){total_of(sums[COST]),
                     {total_of(sums[SLOPE_X]), total_of(sums[SLOPE_Y])},
                     total_of(sums[XX]),
                     total_of(sums[XY]),
                     total_of(sums[YY]),
                     total_of(sums[WEIGHT_HERE]),
                     (size_t)(ptrdiff_t)least_lane(first)};
}
