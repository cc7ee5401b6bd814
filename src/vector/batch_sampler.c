#include "vector/batch_sampler.h"

#include <stdlib.h>

/* With weights, a far position is an error, which only the sampler can report. */
static bool is_near(const fb_population *population, double reach)
{
    return !population->model.is_weighted || reach <= FB_MAX_POSITION / FB_MAX_WEIGHT;
}

static bool suits_lanes(const fb_population *population, const fb_distribution *positions)
{
    return positions == NULL ||
           (positions->type == &fb_uniform && is_near(population, fb_uniform.reach(positions)));
}

static bool is_uniform(const fb_population *population)
{
    const double *sites = population->fixed_sites;
    size_t count = population->site_count;
    bool is = population->rows == NULL && population->around == NULL &&
              (count == 0 ||
               (sites == NULL ? suits_lanes(population, population->site_positions)
                              : is_near(population, fb_larger(-sites[0], sites[count - 1]))));
    for (size_t c = 0; is && c < FB_CLASS_COUNT; c++)
        is = suits_lanes(population, population->positions[c]);
    return is;
}

/* An instance that cannot be drawn ends the batch, and fails only once it is asked for. */
static size_t draw_one_by_one(fb_batch_sampler *self, uint64_t first)
{
    fb_batch *batch = self->batch;
    fb_instance *instance = self->sampler->instance;
    size_t count = 0;
    for (; count < batch->width && fb_sampler_draw(self->sampler, first + count); count++)
        fb_batch_put(batch, count, instance);
    if (count > 0 && count < batch->width)
        fb_batch_take(batch, 0, instance);
    for (size_t lane = count; count > 0 && lane < batch->width; lane++)
        fb_batch_put(batch, lane, instance);
    return count;
}

static bool draw_batch(fb_batch_sampler *self, uint64_t first)
{
    static fb_lane_drawer *const by_path[] = {FB_BY_PATH(fb_draw_in_lanes)};
    fb_batch *batch = self->batch;
    bool is_drawn =
        is_uniform(self->sampler->population) && by_path[batch->path](self->sampler, first, batch);
    self->first = first;
    self->count = is_drawn ? batch->width : draw_one_by_one(self, first);
    if (self->count > 0)
        fb_batch_seal(batch, fb_key_with(self->sampler->key, first));
    return self->count > 0;
}

bool fb_batch_sampler_reach(fb_batch_sampler *self, uint64_t index)
{
    return index - self->first < self->count || draw_batch(self, index);
}
