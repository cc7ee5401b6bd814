/* A sampler's instances, drawn a batch ahead where that is quicker. They are the same either way.
 */
#pragma once

#include "sampling/population.h"
#include "vector/batch.h"

/* Start from the first two fields. It owns neither. */
typedef struct {
    fb_sampler *sampler;
    fb_batch *batch;
    uint64_t first, count; /* of the instances in it */
} fb_batch_sampler;

/* Sees that the batch holds this instance. It may use the sampler's instance for that. */
FB_CHECKED bool fb_batch_sampler_reach(fb_batch_sampler *self, uint64_t index);

/* Fills the batch from uniform distributions, with a stream in each lane. False if a site repeats,
 * or a weight is out of range. */
typedef bool fb_lane_drawer(const fb_sampler *sampler, uint64_t first, fb_batch *batch);
fb_lane_drawer FB_ON_EVERY_PATH(fb_draw_in_lanes);
