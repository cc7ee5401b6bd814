/* Fills the tables. Compiled once for each processor path. */
#include "kernels/lanes.h"
#include "vector/tables.h"

__attribute__((always_inline)) static inline void
add_class(const fb_batch_class *own, bool is_weighted, const double *sites, double *totals)
{
    lanes total[FB_TILE_SITES] = {{0}};
    for (size_t i = 0; i < own->row_count; i++) {
        lanes position = load_row(own->rows, i);
        lane_bits all_but_sign = is_finite(position) & INT64_MAX;
#pragma GCC unroll 8
        for (size_t k = 0; k < FB_TILE_SITES; k++) {
            lanes distance = masked(position - load_row(sites, k), all_but_sign);
            total[k] += is_weighted ? load_row(own->weights, i) * distance : distance;
        }
    }
#pragma GCC unroll 8
    for (size_t k = 0; k < FB_TILE_SITES; k++)
        store_row(totals, k, total[k]);
}

static void add_totals(fb_batch *batch, size_t site)
{
    site -= site % FB_TILE_SITES;
    const double *sites = batch->sites + site * FB_LANES;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++) {
        double *totals = batch->tables->total[c] + site * FB_LANES;
        if (batch->weights == NULL)
            add_class(&batch->classes[c], false, sites, totals);
        else
            add_class(&batch->classes[c], true, sites, totals);
    }
    memset(batch->tables->has_totals + site, true, FB_TILE_SITES);
}

static void add_pair(fb_batch *batch, size_t left, size_t right)
{
    const fb_batch_class *both = &batch->classes[FB_CLASS_BOTH];
    lanes from = load_row(batch->sites, left);
    lanes to = load_row(batch->sites, right);
    lanes total = {0};
    for (size_t i = 0; i < both->row_count; i++) {
        lanes position = load_row(both->rows, i);
        lanes distance = masked(larger(position - from, to - position), is_finite(position));
        total += both->weights == NULL ? distance : load_row(both->weights, i) * distance;
    }
    store_row(batch->tables->pair_total, fb_pair_index(left, right), total);
    batch->tables->has_pair[fb_pair_index(left, right)] = true;
}

const fb_tabulator FB_FOR_THIS_PATH(fb_tabulator) = {add_totals, add_pair};
