#include "vector/batch.h"

#include "solvers/plain_value.h"
#include "support/memory.h"

#include <string.h>

enum { MOST_DISTANCES = 1000000, ROW_BYTES = FB_MOST_LANES * sizeof(double) };
enum { SPARE_ROWS = 3 /* two for the sums of one_point.h, and a far site */ };

bool fb_suits_batches(const fb_instance_spec *spec)
{
    return spec->model.facilities == 2 && fb_has_sites(spec->model) && fb_fits_lanes(spec->model) &&
           spec->agents <= FB_MOST_ADDED_UP && spec->sites <= FB_BATCH_SITES &&
           spec->agents * spec->sites <= MOST_DISTANCES;
}

static size_t row_count(size_t agents, size_t sites)
{
    return (2 + FB_CLASS_COUNT) * agents + SPARE_ROWS + sites + FB_KERNEL_PADDING;
}

size_t fb_batch_bytes(size_t agents, size_t sites)
{
    return sizeof(fb_batch) + sizeof(struct fb_tables) +
           ROW_BYTES * (1 + row_count(agents, sites) + fb_pair_index(0, sites));
}

fb_batch *fb_batch_reserve(const fb_instance *like, size_t agents, size_t sites)
{
    static const fb_batch_kernels *const by_path[] = {FB_BY_PATH(fb_batch_kernels)};
    fb_batch *batch = fb_allocate(1, fb_batch_bytes(agents, sites));
    if (batch == NULL)
        return NULL;
    const fb_kernels *kernels = like->kernels;
    size_t width = kernels->lanes;
    *batch = (fb_batch){{batch, 0}, by_path[kernels->path],       kernels->path, width, agents,
                        sites,      like->placement->is_exclusive};
    char *rows = (char *)(batch + 1);
    rows += -(uintptr_t)rows % ROW_BYTES; /* so that no row lies across two cache lines */
    batch->agents = (double *)rows;
    batch->weights = like->weights == NULL ? NULL : batch->agents + agents * width;
    batch->class_rows = batch->agents + 2 * agents * width;
    batch->sites = batch->class_rows + (FB_CLASS_COUNT * agents + SPARE_ROWS) * width;
    batch->tables = (void *)(rows + ROW_BYTES * row_count(agents, sites));
    for (size_t i = 0; i < width; i++) {
        (batch->sites - width)[i] = -FB_FAR_SITE;
        batch->lightest[i] = 1;
    }
    for (size_t i = 0; i < FB_KERNEL_PADDING * width; i++)
        batch->sites[sites * width + i] = FB_FAR_SITE;
    return batch;
}

void fb_batch_put_weights(fb_batch *batch, size_t lane, const double *weights)
{
    for (size_t i = 0; i < batch->agent_count; i++)
        batch->weights[i * batch->width + lane] = weights[i];
}

void fb_batch_put(fb_batch *batch, size_t lane, const fb_instance *instance)
{
    if (batch->weights != NULL)
        fb_batch_put_weights(batch, lane, instance->weights);
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        batch->size[lane][c] = instance->size[c];
    for (size_t i = 0; i < batch->agent_count; i++)
        batch->agents[i * batch->width + lane] = instance->positions[FB_CLASS_F1][i];
    for (size_t i = 0; i < batch->site_count; i++)
        batch->sites[i * batch->width + lane] = instance->sites[i];
}

void fb_batch_seal(fb_batch *batch, uint64_t stamp)
{
    batch->stamp = stamp;
    batch->has_quantiles = false;
    batch->has_stretches = false;
    memset(batch->is_counted, 0, sizeof batch->is_counted);
    batch->kernels->sort_into_classes(batch);
}

static void copy_lane(double *restrict to, const double *restrict from, size_t count, size_t width)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        to[i] = from[i * width];
}

void fb_batch_take(fb_batch *batch, size_t lane, fb_instance *instance)
{
    fb_instance_set_sizes(instance, batch->size[lane]);
    copy_lane(instance->positions[FB_CLASS_F1], batch->agents + lane, batch->agent_count,
              batch->width);
    copy_lane(instance->sites, batch->sites + lane, batch->site_count, batch->width);
    if (batch->weights != NULL)
        copy_lane(instance->weights, batch->weights + lane, batch->agent_count, batch->width);
    fb_instance_seal(instance, batch->site_count);
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        instance->extremes[c] =
            (fb_extremes){batch->classes[c].left[lane], batch->classes[c].right[lane]};
    instance->has_extremes = true;
    batch->current.index = lane;
}
