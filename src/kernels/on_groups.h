/* The kernel of a search for worst cases. Part of for_each_path.c. */
#pragma once

#include "kernels/kernels.h"
#include "kernels/lanes.h"

static inline lanes with_costs(lanes values, lanes costs, bool adds_up)
{
    return adds_up ? values + costs : larger(values, costs);
}

/* Lanes run across the sites of F2. No branch depends on a group's class. */
__attribute__((always_inline)) static inline double least_pair_for(const fb_few_groups *groups,
                                                                   bool adds_up, fb_join join)
{
    static const double lane_numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
    const lanes none = broadcast(INFINITY);
    double alone[2][FB_MOST_FEW + FB_MOST_LANES];
    size_t count = groups->site_count;
    for (size_t site = 0; site < count; site += FB_LANES) {
        lanes values[2] = {{0}, {0}};
        for (size_t i = 0; i < groups->count; i++) {
            lanes distance = magnitude(groups->positions[i] - load(groups->sites + site));
            values[0] = with_costs(values[0], groups->weights[0][i] * distance, adds_up);
            values[1] = with_costs(values[1], groups->weights[1][i] * distance, adds_up);
        }
        store(alone[0] + site, values[0]);
        store(alone[1] + site, first_lanes((ptrdiff_t)(count - site), values[1], INFINITY));
    }
    lanes least = none;
    for (size_t f2 = 0; f2 < count; f2 += FB_LANES)
        for (size_t f1 = 0; f1 < count; f1++) {
            lanes values = with_costs(broadcast(alone[0][f1]), load(alone[1] + f2), adds_up);
            for (size_t i = 0; i < groups->both_count; i++) {
                lanes first = magnitude(broadcast(groups->both_positions[i] - groups->sites[f1]));
                lanes second = magnitude(groups->both_positions[i] - load(groups->sites + f2));
                lanes costs = join == FB_JOIN_MAX   ? larger(first, second)
                              : join == FB_JOIN_SUM ? first + second
                                                    : smaller(first, second);
                values = with_costs(values, groups->both_weights[i] * costs, adds_up);
            }
            double taken = groups->is_exclusive ? (double)(ptrdiff_t)(f1 - f2) : -1;
            least = smaller(where((lane_bits)(load(lane_numbers) == taken), none, values), least);
        }
    return least_lane(least);
}

static double least_pair(const fb_few_groups *groups)
{
    if (!groups->adds_up)
        return least_pair_for(groups, false, groups->join);
    return groups->join == FB_JOIN_MAX ? least_pair_for(groups, true, FB_JOIN_MAX)
                                       : least_pair_for(groups, true, groups->join);
}
