#include "stats/costs.h"

#include <math.h>

/* Four sums, so that none waits for another. */
static double sum_of(const double *values, size_t count)
{
    double sums[4] = {0};
    for (; count >= 4; count -= 4, values += 4)
        for (size_t i = 0; i < 4; i++)
            sums[i] += values[i];
    for (size_t i = 0; i < count; i++)
        sums[0] += values[i];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

void fb_cost_totals_add(fb_cost_totals *totals, const double *costs, const double *optima,
                        size_t count)
{
    fb_sum_add(&totals->costs, sum_of(costs, count));
    fb_sum_add(&totals->optima, sum_of(optima, count));
}

void fb_cost_totals_merge(fb_cost_totals *totals, const fb_cost_totals *other)
{
    fb_sum_merge(&totals->costs, &other->costs);
    fb_sum_merge(&totals->optima, &other->optima);
    totals->is_incomplete |= other->is_incomplete;
}

void fb_cost_totals_code(fb_codec *codec, fb_cost_totals *totals)
{
    size_t is_incomplete = totals->is_incomplete || codec->is_format_1;
    if (!codec->is_format_1) {
        fb_code_size(codec, &is_incomplete, 1);
        fb_sum_code(codec, &totals->costs);
        fb_sum_code(codec, &totals->optima);
    }
    totals->is_incomplete = is_incomplete == 1;
}

fb_mean_costs fb_means_of(const fb_cost_totals *totals, uint64_t samples)
{
    if (totals->is_incomplete)
        return (fb_mean_costs){NAN, NAN};
    return (fb_mean_costs){fb_sum_value(&totals->costs) / (double)samples,
                           fb_sum_value(&totals->optima) / (double)samples};
}

void fb_mean_costs_code(fb_codec *codec, fb_mean_costs *means)
{
    if (codec->is_format_1) {
        *means = (fb_mean_costs){NAN, NAN};
        return;
    }
    fb_code_double(codec, &means->cost);
    fb_code_double(codec, &means->optimum);
}

double fb_ratio_of_means(fb_mean_costs means, bool is_maximised)
{
    double high = is_maximised ? means.optimum : means.cost;
    double low = is_maximised ? means.cost : means.optimum;
    return high <= low ? 1 : high / low;
}
