/* What a mechanism answers: one layout, or a lottery over several. */
#pragma once

#include "model/cost.h"
#include "model/instance.h"

#include <stdint.h>

enum { FB_MOST_CHANCES = 10000000 };

typedef struct {
    double probability;
    fb_layout layout;
} fb_chance;

/* A zeroed one is safe to free. Its array is kept from one instance to the next. */
struct fb_outcome {
    const fb_instance *instance;
    fb_chance *chances;
    size_t count, capacity;
    bool is_lottery;
    bool failed; /* the array could not grow */
};

/* Empties the outcome for an answer about this instance. */
static inline void fb_outcome_start(fb_outcome *outcome, const fb_instance *instance)
{
    outcome->instance = instance;
    outcome->count = 0;
    outcome->is_lottery = outcome->failed = false;
}

void fb_outcome_free(fb_outcome *outcome);

/* Puts facility order[i] near points[i], in turn. The layout's count is set already. */
static inline void fb_lay_out_in_order(fb_layout *layout, const fb_instance *instance,
                                       const size_t *order, const fb_position *points)
{
    fb_spot taken[FB_MAX_FACILITIES];
    for (size_t i = 0; i < layout->count; i++)
        layout->at[order[i]] = taken[i] =
            instance->placement->near(instance, points[i], i == 0 ? NULL : taken, i);
}

/* The order in which `first` leads, and the others follow from F1 on. */
const size_t *fb_order_led_by(fb_facility first, fb_model_spec model);

/* Adds a layout with this chance, or as the only one. */
#define FB_CERTAIN (-1.0)
void fb_add_layout(fb_outcome *outcome, const fb_layout *layout, double probability);

/* Fails, as a fault of the mechanism, unless the model allows each layout and chances sum to 1. */
FB_CHECKED bool fb_check_outcome(const fb_outcome *outcome);

uint64_t fb_digest_of_outcome(const fb_outcome *outcome);

/* One agent's expected cost. */
double fb_expected_cost(const fb_outcome *outcome, fb_variant variant, fb_agent_type agent);
