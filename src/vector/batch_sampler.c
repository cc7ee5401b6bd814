#include "vector/batch_sampler.h"

#include <stdlib.h>

static bool is_uniform(const fb_population *population)
{
    bool is = population->rows == NULL && population->around == NULL &&
              (population->site_count == 0 || population->fixed_sites != NULL ||
               population->site_positions->type == &fb_uniform);
    for (size_t c = 0; is && c < FB_CLASS_COUNT; c++)
        is = population->positions[c] == NULL || population->positions[c]->type == &fb_uniform;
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
