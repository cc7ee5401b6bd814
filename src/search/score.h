/* Costs in a sketch, straight from the definition and group by group. */
#pragma once

#include "model/outcome.h"
#include "search/sketch.h"
#include "solvers/solver.h"

/* Room for scoring sketches of this model: an instance in which each group is one agent with a
 * weight. NULL on failure. Free it with fb_instance_free. */
FB_CHECKED fb_instance *fb_reserve_for_groups(fb_model_spec model);

/* Against the optimum, for a tidy sketch in ticks. The ends differ by what rounding can do to
 * positions and chances. Both are NaN, as a failure, if a formula has no value. */
fb_interval fb_sketch_ratio(const fb_sketch *sketch, fb_measure measure, const fb_outcome *outcome,
                            fb_instance *groups);

/* An optimal layout, with each point off by this part of the most that the model allows. It moves
 * by half ticks, so that no rounding takes it further. Fails if a formula has no value. */
FB_CHECKED bool fb_predict_in_ticks(const fb_sketch *sketch, const double *errors,
                                    fb_measure measure, fb_instance *groups, double *ticks);

/* The same off the line, where it sets the sketch's prediction. */
FB_CHECKED bool fb_predict_off_line(fb_sketch *sketch, fb_measure measure, fb_instance *groups);

/* About how many operations a ratio takes, for an outcome of so many layouts. */
double fb_scoring_work(const fb_sketch *sketch, fb_measure measure, size_t layouts);

typedef struct {
    double mean;
    double doubt; /* how far rounded chances and positions could have moved the mean */
} fb_mean_cost;

fb_mean_cost fb_sketch_cost(const fb_sketch *sketch, fb_variant variant, fb_agent_type agent,
                            const fb_outcome *outcome);
