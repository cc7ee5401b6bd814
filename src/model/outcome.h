/* What a mechanism answers: one placement, or a lottery over several. */
#pragma once

#include "model/optimum.h"

typedef struct {
    fb_placement placement;
    double probability;
} fb_chance;

/* A zeroed one is empty. Its array is kept from one instance to the next. */
struct fb_outcome {
    fb_chance *chances;
    size_t count, capacity;
    bool is_lottery;
    bool failed; /* the array could not grow */
};

static inline void fb_outcome_clear(fb_outcome *outcome)
{
    outcome->count = 0;
    outcome->is_lottery = outcome->failed = false;
}

void fb_outcome_free(fb_outcome *outcome);

/* Fails, as a fault of the mechanism, unless sites exist and differ and chances sum to 1. */
FB_CHECKED bool fb_check_outcome(const fb_outcome *outcome, size_t site_count);

double fb_lottery_value(fb_instance *instance, fb_goal goal, const fb_outcome *outcome);

static inline double fb_expected_value(fb_instance *instance, fb_goal goal,
                                       const fb_outcome *outcome)
{
    return outcome->count == 1 ? fb_value(instance, goal, outcome->chances[0].placement)
                               : fb_lottery_value(instance, goal, outcome);
}

/* One agent's expected cost. */
double fb_expected_cost(const fb_instance *instance, const fb_outcome *outcome, fb_variant variant,
                        fb_agent agent);

/* The placement to draw for a lottery: of those that can happen, the one with the largest value. */
fb_placement fb_costliest_placement(fb_instance *instance, fb_goal goal, const fb_outcome *outcome);

fb_evaluation fb_evaluate_outcome(fb_instance *instance, fb_goal goal, fb_optimum optimum,
                                  const fb_outcome *outcome);
