/* The totals of a series' costs and optima, for their means. */
#pragma once

#include "stats/exact_sum.h"

/* A zeroed one is empty. */
typedef struct {
    fb_exact_sum costs, optima;
    bool is_incomplete; /* some instances were tallied in format 1, which kept no costs */
} fb_cost_totals;

/* NaN where they are not known. */
typedef struct {
    double cost, optimum;
} fb_mean_costs;

/* Only the sums inside a block are rounded. */
void fb_cost_totals_add(fb_cost_totals *totals, const double *costs, const double *optima,
                        size_t count);
void fb_cost_totals_merge(fb_cost_totals *totals, const fb_cost_totals *other);
void fb_cost_totals_code(fb_codec *codec, fb_cost_totals *totals);
fb_mean_costs fb_means_of(const fb_cost_totals *totals, uint64_t samples);
void fb_mean_costs_code(fb_codec *codec, fb_mean_costs *means);

/* 1 if both are 0. */
double fb_ratio_of_means(fb_mean_costs means, bool is_maximised);
