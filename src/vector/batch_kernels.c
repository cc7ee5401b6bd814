/* Compiled once for each processor path. */
#include "vector/lane_quantile.h"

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
}

static void count_tile(fb_batch *batch, size_t tile)
{
    lanes sites[FB_TILE_SITES];
    memcpy(sites, batch->sites + tile * FB_TILE_SITES * FB_LANES, sizeof sites);
    for (size_t c = 0; c < FB_CLASS_COUNT; c++) {
        fb_batch_class *own = &batch->classes[c];
        lane_bits counts[FB_TILE_SITES] = {{0}};
        for (size_t i = 0; i < own->row_count; i++) {
#pragma GCC unroll 8
            for (size_t k = 0; k < FB_TILE_SITES; k++)
                counts[k] -= (lane_bits)(load_row(own->rows, i) <= sites[k]);
        }
#pragma GCC unroll 8
        for (size_t k = 0; k < FB_TILE_SITES; k++)
            store_row(own->up_to, tile * FB_TILE_SITES + k, as_doubles(counts[k]));
    }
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
