/* An instance, and the scratch space for asking about it.
 *
 * Reserve once, then for each instance: set the class sizes, fill positions, sites and what else
 * the model has, and seal. Nothing allocates after the reserve. Derived data is built on first use
 * and dropped by the next seal, so positions stay in the order in which they were filled. */
#pragma once

#include "model/model.h"
#include "support/error.h"
#include "support/kernels.h"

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

static inline double fb_magnitude_of(fb_instance *instance)
{
    const fb_extremes *extremes = fb_instance_extremes(instance);
    double magnitude = 0;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        magnitude = fb_magnitude_with(magnitude, extremes[c].left, extremes[c].right);
    return magnitude;
}

/* The classes that have agents. */
fb_set fb_instance_classes(const fb_instance *instance);

FB_CHECKED bool fb_check_position(double position);
