/* A sampler's instances, drawn a batch ahead where that is quicker. They are the same either way.
 */
#pragma once

#include "model/batch.h"
#include "sampling/population.h"

/* A zeroed one is safe to free. */
typedef struct {
    fb_sampler sampler;
    fb_batch *batch;       /* NULL unless the population's outline is batched */
    uint64_t first, count; /* of the instances in it */
    bool is_uniform;
} fb_batch_sampler;

FB_CHECKED bool fb_batch_sampler_open(fb_batch_sampler *self, const fb_population *population,
                                      uint64_t seed, const char *scenario);
void fb_batch_sampler_free(fb_batch_sampler *self);
double fb_batch_sampler_bytes(const fb_population *population);

/* Sees that the batch, which must exist, holds this instance. */
FB_CHECKED bool fb_batch_sampler_reach(fb_batch_sampler *self, uint64_t index);

/* As fb_sampler_draw, but the instance may not be changed. */
FB_CHECKED bool fb_batch_sampler_draw(fb_batch_sampler *self, uint64_t index);

/* Fills the batch from uniform distributions, with a stream in each lane. False if a site repeats.
 */
typedef bool fb_lane_drawer(const fb_sampler *sampler, uint64_t first, fb_batch *batch);
fb_lane_drawer FB_ON_EVERY_PATH(fb_draw_in_lanes);
