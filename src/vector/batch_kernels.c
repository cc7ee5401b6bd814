/* Compiled once for each processor path. */
#include "vector/lane_quantile.h"

/* Far more than adding up the weights of a batch, in any order, can lose. */
#define DOUBT 1e-11

/* Gives the classes the weights that a sealed instance has, to the bit. */
static void weigh_classes(fb_batch *batch)
{
    const lanes whole_from = broadcast(0x1p52);
    lanes lightest = broadcast(INFINITY);
    lanes total = {0};
    lane_bits has_fraction = {0};
    for (fb_batch_class *own = batch->classes; own < batch->classes + FB_CLASS_COUNT; own++) {
        lanes high = {0};
        lanes low = {0};
        for (size_t i = 0; i < own->row_count; i++) {
            lanes weight = load_row(own->weights, i);
            add_long(&high, &low, masked(weight, is_finite(load_row(own->rows, i))));
            lightest = smaller(lightest, weight);
            has_fraction |= (lane_bits)(weight + whole_from - whole_from != weight);
        }
        store(own->size, high + low);
        total += high;
    }
    store(batch->lightest, lightest);
    batch->doubt = is_any(has_fraction) || is_any_below(whole_from / 2, total) ? DOUBT : 0;
}

static void sort_into_classes(fb_batch *batch)
{
    double *next = batch->class_rows;
    lanes begin = {0};
    for (size_t c = 0; c < FB_CLASS_COUNT; c++) {
        fb_batch_class *own = &batch->classes[c];
        lanes size = {0};
        for (size_t lane = 0; lane < FB_LANES; lane++)
            size[lane] = (double)(ptrdiff_t)batch->size[lane][c];
        lanes end = begin + size;
        ptrdiff_t first = (ptrdiff_t)least_lane(begin);
        ptrdiff_t last = (ptrdiff_t)greatest_lane(end);
        own->rows = next;
        own->weights = batch->weights == NULL ? NULL : batch->weights + first * FB_LANES;
        own->row_count = (size_t)(last - first);
        lanes left = broadcast(INFINITY);
        lanes right = broadcast(-INFINITY);
        lanes number = broadcast((double)first);
        const double *agents = batch->agents;
        for (ptrdiff_t row = first; row < last; row++, next += FB_LANES, number += 1) {
            lane_bits is_other = (lane_bits)(number < begin) | (lane_bits)(number >= end);
            lanes agent = (lanes)((lane_bits)load(agents + row * FB_LANES) | is_other); /* NaN */
            store(next, agent);
            left = smaller(agent, left);
            right = larger(agent, right);
        }
        store(own->size, size);
        store(own->left, left);
        store(own->right, right);
        begin = end;
    }
    if (batch->weights != NULL)
        weigh_classes(batch);
}

static inline void count_up_to(const fb_batch_class *own, const double *sites, double *up_to)
{
    lane_bits counts[FB_TILE_SITES] = {{0}};
    for (size_t i = 0; i < own->row_count; i++) {
#pragma GCC unroll 8
        for (size_t k = 0; k < FB_TILE_SITES; k++)
            counts[k] -= (lane_bits)(load_row(own->rows, i) <= load_row(sites, k));
    }
#pragma GCC unroll 8
    for (size_t k = 0; k < FB_TILE_SITES; k++)
        store_row(up_to, k, as_doubles(counts[k]));
}

static inline void weigh_up_to(const fb_batch_class *own, const double *sites, double *up_to)
{
    lanes totals[FB_TILE_SITES] = {{0}};
    for (size_t i = 0; i < own->row_count; i++) {
#pragma GCC unroll 8
        for (size_t k = 0; k < FB_TILE_SITES; k++)
            totals[k] += masked(load_row(own->weights, i),
                                (lane_bits)(load_row(own->rows, i) <= load_row(sites, k)));
    }
#pragma GCC unroll 8
    for (size_t k = 0; k < FB_TILE_SITES; k++)
        store_row(up_to, k, totals[k]);
}

static void count_tile(fb_batch *batch, size_t tile)
{
    size_t first = tile * FB_TILE_SITES * FB_LANES;
    const double *sites = batch->sites + first;
    for (fb_batch_class *own = batch->classes; own < batch->classes + FB_CLASS_COUNT; own++)
        if (own->weights == NULL)
            count_up_to(own, sites, own->up_to + first);
        else
            weigh_up_to(own, sites, own->up_to + first);
    batch->is_counted[tile] = true;
}

static void count_stretches(fb_batch *batch)
{
    for (size_t site = 0; site + 1 < batch->site_count; site++) {
        lanes left = load_row(batch->sites, site);
        lanes rights[] = {load_row(batch->sites, site + 1), load_row(batch->sites, site + 2)};
        lanes slacks[] = {slack_between(left, rights[0]), slack_between(left, rights[1])};
        for (fb_batch_class *own = batch->classes; own < batch->classes + FB_CLASS_COUNT; own++) {
            lane_bits counts[2] = {{0}};
            for (size_t i = 0; i < own->row_count; i++)
                for (size_t k = 0; k < 2; k++)
                    counts[k] -=
                        left_is_nearest(load_row(own->rows, i), left, rights[k], slacks[k]);
            for (size_t k = 0; k < 2; k++)
                store_row(own->nearer_left, 2 * site + k, as_doubles(counts[k]));
        }
    }
    batch->has_stretches = true;
}

const fb_batch_kernels FB_FOR_THIS_PATH(fb_batch_kernels) = {sort_into_classes, count_tile,
                                                             count_stretches};
