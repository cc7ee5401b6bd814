/* An instance, and the scratch space for asking about it.
 *
 * Reserve once, then for each instance: set the class sizes, fill positions, sites and what else
 * the model has, and seal. Nothing allocates after the reserve. Derived data is built on first use
 * and dropped by the next seal, so positions stay in the order in which they were filled. */
#pragma once

#include "kernels/kernels.h"
#include "model/place_names.h"
#include "support/error.h"

#include <facbench/mechanism.h>

enum { FB_QUANTILE_MEMORY = 4 };

typedef struct {
    fb_set set;
    size_t rank;
    double position;
} fb_known_quantile;

struct fb_instance {
    fb_model_spec model;
    const fb_placement_def *placement; /* the model's */
    size_t agent_count, site_count;
    size_t size[FB_CLASS_COUNT];
    double *positions[FB_CLASS_COUNT]; /* back to back in one array */
    double *sites; /* sorted, after one far site and before FB_KERNEL_PADDING more */

    double *weights;         /* beside the positions; NULL unless the model is weighted */
    double *weights_of_each; /* the same, unless an agent stands for a group */
    double prediction[FB_MAX_FACILITIES]; /* if the model has one */
    fb_place_names names;                 /* borrowed */

    /* Where positions are pairs, their y as an instance on the line with the same weights. It has
     * the agents, sites and prediction in the same order, so its sites are not sorted. Or NULL. */
    fb_instance *second;
    double *sorted_ys; /* beside `sorted` */

    const fb_kernels *kernels;
    bool has_extremes;
    bool came_sorted; /* may be set after the seal, if each class was filled in ascending order */
    bool is_sorted[FB_CLASS_COUNT];
    fb_known_quantile quantiles[FB_QUANTILE_MEMORY];
    size_t quantile_count;
    fb_extremes extremes[FB_CLASS_COUNT];
    double *sorted, *scratch, *spare; /* one value per agent each */
    /* With weights, one value per agent each too: see model/weights.h. */
    double *sorted_weights, *running_weights, *member_weights, *pair_scratch[2];
    double class_weight[FB_CLASS_COUNT];

    struct fb_workspace *workspace; /* the solvers' own */
    unsigned prepared; /* their bits for what of it is up to date; a seal clears them */
};

/* Room for any instance up to this size, with a zeroed workspace; NULL on failure. Free it with
 * fb_instance_free. One that will be measured comes from fb_instance_reserve instead. */
FB_CHECKED fb_instance *fb_instance_allocate(fb_model_spec model, size_t agents, size_t sites,
                                             size_t workspace_bytes);
size_t fb_instance_own_bytes(fb_model_spec model, size_t agents, size_t sites);

static inline void fb_instance_set_sizes(fb_instance *instance, const size_t size[FB_CLASS_COUNT])
{
    instance->size[FB_CLASS_F1] = size[FB_CLASS_F1];
    instance->size[FB_CLASS_F2] = size[FB_CLASS_F2];
    instance->size[FB_CLASS_BOTH] = size[FB_CLASS_BOTH];
    instance->positions[FB_CLASS_F2] = instance->positions[FB_CLASS_F1] + size[FB_CLASS_F1];
    instance->positions[FB_CLASS_BOTH] = instance->positions[FB_CLASS_F2] + size[FB_CLASS_F2];
    instance->agent_count = size[FB_CLASS_F1] + size[FB_CLASS_F2] + size[FB_CLASS_BOTH];
    if (instance->second != NULL)
        fb_instance_set_sizes(instance->second, size);
}

/* The y beside the positions, the sites and the prediction; or NULL. */
static inline double *fb_ys_of_agents(const fb_instance *instance)
{
    return instance->second == NULL ? NULL : instance->second->positions[FB_CLASS_F1];
}

static inline double *fb_ys_of_sites(const fb_instance *instance)
{
    return instance->second == NULL ? NULL : instance->second->sites;
}

static inline double *fb_ys_of_prediction(const fb_instance *instance)
{
    return instance->second == NULL ? NULL : instance->second->prediction;
}

/* Of an agent, counted through all classes. */
static inline fb_position fb_agent_position(const fb_instance *instance, size_t agent)
{
    return fb_position_in(instance->positions[FB_CLASS_F1], fb_ys_of_agents(instance), agent);
}

static inline void fb_put_agent(fb_instance *instance, size_t agent, fb_position position)
{
    fb_put_position(instance->positions[FB_CLASS_F1], fb_ys_of_agents(instance), agent, position);
}

static inline fb_spot fb_site_spot(const fb_instance *instance, size_t site)
{
    return (fb_spot){instance->sites[site], site,
                     instance->second == NULL ? 0 : instance->second->sites[site]};
}

/* The first `site_count` sites must be sorted by now. */
void fb_instance_seal(fb_instance *instance, size_t site_count);

static inline const fb_extremes *fb_instance_extremes(fb_instance *instance)
{
    for (size_t c = 0; !instance->has_extremes && c < FB_CLASS_COUNT; c++)
        instance->extremes[c] =
            instance->kernels->find_extremes(instance->positions[c], instance->size[c]);
    instance->has_extremes = true;
    return instance->extremes;
}

/* A site that matters lies within the optimum of some agent, so the agents set the scale of a tie;
 * a far site that nobody uses must not widen it. */
static inline double fb_magnitude_with(double magnitude, double left, double right)
{
    return fb_larger(magnitude, fb_larger(-left, right));
}

static inline double fb_magnitude_of_axis(fb_instance *instance)
{
    const fb_extremes *extremes = fb_instance_extremes(instance);
    double magnitude = 0;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        magnitude = fb_magnitude_with(magnitude, extremes[c].left, extremes[c].right);
    return magnitude;
}

static inline double fb_magnitude_of(fb_instance *instance)
{
    double x = fb_magnitude_of_axis(instance);
    if (fb_is_on_line(&instance->model))
        return x;
    double y = instance->second == NULL ? 0 : fb_magnitude_of_axis(instance->second);
    return fb_magnitude_at(&instance->model, (fb_position){x, y});
}

/* Sets the distance from each agent to the position. */
void fb_distances_to_agents(const fb_instance *instance, fb_position position, double *distances);

/* The classes that have agents. */
fb_set fb_instance_classes(const fb_instance *instance);

FB_CHECKED bool fb_check_position(double position);
