/* A few small instances of one size, side by side: each row of an array holds one value of each.
 *
 * Vector code then gives every instance a lane of its own, and does to it what scalar code would,
 * in the same order. So no result depends on the width, or on which instances share a batch. */
#pragma once

#include "kernels/paths.h"
#include "model/instance.h"
#include "solvers/solver.h"

#include <stdint.h>

enum {
    FB_BATCH_SITES = 128,
    FB_TILE_SITES = 5,     /* that one pass over the agents serves */
    FB_COUNTED_SITES = 48, /* the most for `nearer_left`; with more, sorting is quicker */
    FB_SITE_VALUES = (FB_BATCH_SITES + FB_TILE_SITES) * FB_MOST_LANES
};

/* Where F1 and F2 stand in each lane. */
typedef struct {
    size_t sites[2][FB_MOST_LANES];
    double positions[2][FB_MOST_LANES];
} fb_batch_layout;

typedef struct fb_batch fb_batch;

typedef struct {
    void (*sort_into_classes)(fb_batch *batch);
    void (*count_tile)(fb_batch *batch, size_t tile); /* fills `up_to` */
    void (*count_stretches)(fb_batch *batch);         /* fills `nearer_left` */
} fb_batch_kernels;

extern const fb_batch_kernels FB_ON_EVERY_PATH(fb_batch_kernels);

typedef struct {
    const double *rows;    /* NaN where a lane has no agent of the class */
    const double *weights; /* beside them, or NULL; with weights, `size` and `up_to` add them up */
    size_t row_count;
    double size[FB_MOST_LANES], left[FB_MOST_LANES], right[FB_MOST_LANES];
    double up_to[FB_SITE_VALUES]; /* for each site, how many stand on it or to its left */
    /* How many are at least as near to site i as to i + 1, in row 2i, and as to i + 2, in 2i + 1.
     */
    double nearer_left[2 * FB_COUNTED_SITES * FB_MOST_LANES];
} fb_batch_class;

enum { FB_TABLE_PAIRS = FB_BATCH_SITES * (FB_BATCH_SITES + 1) / 2 };

/* What tables.c has worked out. A zeroed one is about no batch. */
typedef struct fb_tables {
    double total[FB_CLASS_COUNT][FB_SITE_VALUES]; /* distances from a class to a site, summed */
    double least[2][2][FB_MOST_LANES];            /* by is_social and is_sum */

    uint64_t stamp; /* of the batch that the rest is about */
    bool has_least[2][2];
    bool has_totals[FB_BATCH_SITES + FB_TILE_SITES];
    bool has_pair[FB_TABLE_PAIRS];
    /* The max-variant cost of all who approve both, by fb_pair_index. */
    _Alignas(64) double pair_total[];
} fb_tables;

static inline size_t fb_pair_index(size_t left, size_t right)
{
    return right * (right + 1) / 2 + left;
}

typedef struct {
    fb_batch *batch;
    size_t index;
} fb_lane;

struct fb_batch {
    fb_lane
        current; /* the one that was taken last. It comes first, so freeing it frees the batch */
    const fb_batch_kernels *kernels;
    size_t path, width, agent_count, site_count;
    bool is_exclusive;

    /* Fill these four, then seal. */
    size_t size[FB_MOST_LANES][FB_CLASS_COUNT];
    double *agents;  /* in each lane class by class */
    double *weights; /* beside them; NULL unless the model is weighted */
    double *sites;   /* sorted, between far sites as in an instance */

    uint64_t stamp; /* stands for the contents, so that others can tell if their work is current */
    fb_batch_class classes[FB_CLASS_COUNT];
    double lightest[FB_MOST_LANES]; /* the least weight of an agent */
    double doubt; /* the part by which a sum of weights may be off; 0 if all are exact */
    bool is_counted[FB_BATCH_SITES / FB_TILE_SITES + 1]; /* by tile */
    bool has_stretches, has_quantiles;
    double *class_rows;
    fb_tables *tables;
};

/* Lanes hold positions and weights, and nothing else that a model can have. */
static inline bool fb_fits_lanes(fb_model_spec model)
{
    model.is_weighted = false;
    return fb_is_bare_line(&model);
}

/* Whether instances of this kind gain by it. */
bool fb_suits_batches(const fb_instance_spec *spec);

/* For exactly this size, in the model and on the path of `like`; NULL on failure. Free it with
 * free. */
FB_CHECKED fb_batch *fb_batch_reserve(const fb_instance *like, size_t agents, size_t sites);
size_t fb_batch_bytes(size_t agents, size_t sites);

void fb_batch_put(fb_batch *batch, size_t lane, const fb_instance *instance);
void fb_batch_put_weights(fb_batch *batch, size_t lane, const double *weights);
void fb_batch_seal(fb_batch *batch, uint64_t stamp);

/* Fills and seals the instance. */
void fb_batch_take(fb_batch *batch, size_t lane, fb_instance *instance);

static inline void fb_batch_count(fb_batch *batch, size_t tile)
{
    if (!batch->is_counted[tile])
        batch->kernels->count_tile(batch, tile);
}

static inline fb_placement fb_pair_in_lane(const fb_batch_layout *layout, size_t lane)
{
    return (fb_placement){layout->sites[FB_F1][lane], layout->sites[FB_F2][lane]};
}

static inline fb_layout fb_layout_in_lane(const fb_batch_layout *layout, size_t lane)
{
    return (fb_layout){2,
                       {{layout->positions[FB_F1][lane], layout->sites[FB_F1][lane]},
                        {layout->positions[FB_F2][lane], layout->sites[FB_F2][lane]}}};
}
