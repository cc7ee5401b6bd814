/* Sizes and quantiles by weight. In a model without weights, every agent has the weight 1. */
#pragma once

#include "model/ranks.h"

static inline double fb_weight_of_set(const fb_instance *instance, fb_set set)
{
    if (instance->weights == NULL)
        return (double)(long)fb_members_of(instance, set);
    const double *weight = instance->class_weight;
    return (set & 1) * weight[FB_CLASS_F1] + (set >> 1 & 1) * weight[FB_CLASS_F2] +
           (set >> 2 & 1) * weight[FB_CLASS_BOTH];
}

/* A class in ascending order. Its two arrays of weights are NULL in a model without them. */
typedef struct {
    size_t count;
    const double *positions, *weights;
    const double *running; /* the weight up to each agent, with her own */
    const double *ys;      /* NULL unless positions are pairs */
} fb_sorted_class;

fb_sorted_class fb_sort_class(fb_instance *instance, fb_class approves);

/* The weight of the set's agents at or left of the point. */
double fb_weight_up_to(fb_instance *instance, fb_set set, double point);

/* Of the first agent at whom the set's running weight reaches `wanted`, but for rounding. The model
 * has weights, and the set is not empty. */
double fb_position_at_weight(fb_instance *instance, fb_set set, double wanted);
