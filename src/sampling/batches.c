#include "sampling/batches.h"

#include "solvers/workspace.h"

#include <stdlib.h>

static bool is_uniform(const fb_population *population)
{
    bool is = population->rows == NULL && population->around == NULL &&
              (population->fixed_sites != NULL || population->site_positions->type == &fb_uniform);
    for (size_t c = 0; is && c < FB_CLASS_COUNT; c++)
        is = population->positions[c] == NULL || population->positions[c]->type == &fb_uniform;
    return is;
}

bool fb_batch_sampler_open(fb_batch_sampler *self, const fb_population *population, uint64_t seed,
                           const char *scenario)
{
    *self = (fb_batch_sampler){0};
    if (!fb_sampler_open(&self->sampler, population, seed, scenario))
        return false;
    if (!fb_population_outline(population).is_batched)
        return true;
    self->is_uniform = is_uniform(population);
    self->batch =
        fb_batch_reserve(self->sampler.instance, population->agents, population->site_count);
    return self->batch != NULL;
}

void fb_batch_sampler_free(fb_batch_sampler *self)
{
    fb_sampler_free(&self->sampler);
    free(self->batch);
    *self = (fb_batch_sampler){0};
}

double fb_batch_sampler_bytes(const fb_population *population)
{
    bool is_batched = fb_population_outline(population).is_batched;
    return fb_sampler_bytes(population) +
           (is_batched ? fb_batch_bytes(population->agents, population->site_count) : 0);
}

/* An instance that cannot be drawn ends the batch, and fails only once it is asked for. */
static size_t draw_one_by_one(fb_batch_sampler *self, uint64_t first)
{
    fb_batch *batch = self->batch;
    fb_instance *instance = self->sampler.instance;
    size_t count = 0;
    for (; count < batch->width && fb_sampler_draw(&self->sampler, first + count); count++)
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
    bool is_drawn = self->is_uniform && by_path[batch->path](&self->sampler, first, batch);
    self->first = first;
    self->count = is_drawn ? batch->width : draw_one_by_one(self, first);
    if (self->count > 0)
        fb_batch_seal(batch, fb_key_with(self->sampler.key, first));
    return self->count > 0;
}

bool fb_batch_sampler_reach(fb_batch_sampler *self, uint64_t index)
{
    return index - self->first < self->count || draw_batch(self, index);
}

bool fb_batch_sampler_draw(fb_batch_sampler *self, uint64_t index)
{
    if (self->batch == NULL)
        return fb_sampler_draw(&self->sampler, index);
    if (!fb_batch_sampler_reach(self, index))
        return false;
    fb_batch_take(self->batch, index - self->first, self->sampler.instance);
    return true;
}
