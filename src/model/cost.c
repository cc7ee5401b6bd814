#include "model/cost.h"

#include "support/order.h"

static double sum_of_largest_single(const fb_crowd *crowd, size_t wanted)
{
    size_t first = crowd->entries - wanted;
    fb_select(crowd->costs, crowd->entries, first, NULL, NULL);
    double total = 0;
    for (size_t i = first; i < crowd->entries; i++)
        total += crowd->costs[i];
    return total;
}

static double sum_of_largest_grouped(const fb_crowd *crowd, size_t wanted)
{
    double total = 0;
    for (double left = (double)wanted; left > 0;) {
        size_t largest = 0;
        for (size_t i = 1; i < crowd->entries; i++)
            largest = crowd->costs[i] > crowd->costs[largest] ? i : largest;
        double taken = fb_smaller(crowd->heads[largest], left);
        total += taken * crowd->costs[largest];
        left -= taken;
        crowd->costs[largest] = -1;
    }
    return total;
}

double fb_crowd_value(const fb_crowd *crowd, fb_variant variant, size_t worst_off,
                      const fb_layout *layout, double limit)
{
    bool counts_all = worst_off >= crowd->agents;
    double at_least = 0; /* all costs so far if all count, or else the largest */
    size_t entry = 0;
#pragma GCC unroll 3
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++)
        for (size_t end = entry + crowd->size[c]; entry < end; entry++) {
            double cost = fb_agent_cost(variant, (fb_agent){crowd->positions[entry], c}, layout);
            double heads = crowd->heads == NULL ? 1 : crowd->heads[entry];
            at_least = counts_all ? at_least + heads * cost : fb_larger(at_least, cost);
            crowd->costs[entry] = cost;
        }
    if (counts_all || worst_off == 1 || at_least > limit)
        return at_least;
    return crowd->heads == NULL ? sum_of_largest_single(crowd, worst_off)
                                : sum_of_largest_grouped(crowd, worst_off);
}
