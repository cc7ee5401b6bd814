#include "model/instance.h"

#include "support/long_sum.h"
#include "support/memory.h"
#include "support/number.h"

#include <math.h>

enum { AGENT_ARRAYS = 4, WEIGHT_ARRAYS = 6 };

static size_t bytes_of_axis(fb_model_spec model, size_t agents, size_t sites)
{
    size_t arrays = AGENT_ARRAYS + (model.is_weighted ? WEIGHT_ARRAYS : 0);
    size_t values = arrays * (agents + FB_KERNEL_PADDING) + 1 + sites + FB_KERNEL_PADDING;
    return sizeof(fb_instance) + values * sizeof(double);
}

size_t fb_instance_own_bytes(fb_model_spec model, size_t agents, size_t sites)
{
    size_t bytes = bytes_of_axis(model, agents, sites);
    return fb_has_pairs(&model) ? 2 * bytes + agents * sizeof(double) : bytes;
}

static void lay_out_arrays(fb_instance *instance, fb_model_spec model, size_t agents, size_t sites)
{
    size_t agent_room = agents + FB_KERNEL_PADDING;
    instance->model = model;
    instance->placement = fb_placement_of(model);
    instance->positions[FB_CLASS_F1] = (double *)(instance + 1);
    instance->sorted = instance->positions[FB_CLASS_F1] + agent_room;
    instance->scratch = instance->sorted + agent_room;
    instance->spare = instance->scratch + agent_room;
    instance->sites = instance->spare + agent_room + 1;
    instance->sites[-1] = -FB_FAR_SITE;
    if (model.is_weighted) {
        instance->weights = instance->weights_of_each = instance->sites + sites + FB_KERNEL_PADDING;
        instance->sorted_weights = instance->weights + agent_room;
        instance->running_weights = instance->sorted_weights + agent_room;
        instance->member_weights = instance->running_weights + agent_room;
        instance->pair_scratch[0] = instance->member_weights + agent_room;
        instance->pair_scratch[1] = instance->pair_scratch[0] + agent_room;
    }
}

fb_instance *fb_instance_allocate(fb_model_spec model, size_t agents, size_t sites,
                                  size_t workspace_bytes)
{
    const fb_kernels *kernels = fb_chosen_kernels();
    size_t own_bytes = fb_instance_own_bytes(model, agents, sites);
    fb_instance *instance = kernels == NULL ? NULL : fb_allocate(1, own_bytes + workspace_bytes);
    if (instance == NULL)
        return NULL;
    lay_out_arrays(instance, model, agents, sites);
    instance->kernels = kernels;
    instance->workspace = (void *)((char *)instance + own_bytes);
    if (!fb_has_pairs(&model))
        return instance;
    size_t axis_bytes = bytes_of_axis(model, agents, sites);
    fb_instance *second = instance->second = (void *)((char *)instance + axis_bytes);
    model.space = FB_SPACE_LINE;
    lay_out_arrays(second, model, agents, sites);
    second->kernels = kernels;
    second->weights = instance->weights;
    instance->sorted_ys = (void *)((char *)second + axis_bytes);
    return instance;
}

void fb_instance_free(fb_instance *instance)
{
    free(instance);
}

static void add_up_weights(fb_instance *instance)
{
    const double *weight = instance->weights;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++) {
        fb_double_double total = {0, 0};
        for (const double *end = weight + instance->size[c]; weight < end; weight++)
            total = fb_long_plus(total, *weight);
        instance->class_weight[c] = total.high + total.low;
    }
}

void fb_instance_seal(fb_instance *instance, size_t site_count)
{
    instance->site_count = site_count;
    for (size_t i = 0; i < FB_KERNEL_PADDING; i++)
        instance->sites[site_count + i] = FB_FAR_SITE;
    instance->has_extremes = instance->came_sorted = false;
    instance->prepared = 0;

    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        instance->is_sorted[c] = false;
    instance->quantile_count = 0;
    if (instance->weights != NULL)
        add_up_weights(instance);
    if (instance->second != NULL)
        fb_instance_seal(instance->second, site_count);
}

void fb_distances_to_agents(const fb_instance *instance, fb_position position, double *distances)
{
    size_t count = instance->agent_count;
    if (instance->model.space == FB_SPACE_PLANE &&
        instance->kernels->plane_distances(instance->positions[FB_CLASS_F1],
                                           fb_ys_of_agents(instance), count,
                                           (fb_plane_point){position.x, position.y}, distances))
        return;
    for (size_t agent = 0; agent < count; agent++)
        distances[agent] =
            fb_distance(&instance->model, fb_agent_position(instance, agent), position);
}

fb_set fb_instance_classes(const fb_instance *instance)
{
    fb_set classes = 0;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        classes |= (fb_set)(instance->size[c] > 0) << c;
    return classes;
}

fb_model fb_model_of(const fb_instance *instance)
{
    return fb_public_model(instance->model);
}

bool fb_check_position(double position)
{
    return fabs(position) <= FB_MAX_POSITION ||
           fb_fail_input("position %s would make costs overflow; keep positions within ±%g",
                         fb_exact_digits(position).text, FB_MAX_POSITION);
}

size_t fb_site_count(const fb_instance *instance)
{
    return instance->site_count;
}

const double *fb_sites(const fb_instance *instance)
{
    return instance->sites;
}

const double *fb_prediction_of(const fb_instance *instance)
{
    return instance->model.has_prediction ? instance->prediction : NULL;
}

bool fb_is_obnoxious(const fb_instance *instance)
{
    return instance->model.is_obnoxious;
}

bool fb_domain_of(const fb_instance *instance, double *low, double *high)
{
    *low = instance->model.has_domain ? instance->model.domain.low : -INFINITY;
    *high = instance->model.has_domain ? instance->model.domain.high : INFINITY;
    return instance->model.has_domain;
}
