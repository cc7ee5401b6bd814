/* How long instances will take, by the solvers' rough estimates. Users' code is not counted. */
#pragma once

#include "experiment/experiment.h"
#include "support/text.h"

double fb_instance_seconds(const fb_experiment *experiment, const fb_point *point);

/* For all instances, on one thread. */
double fb_run_seconds(const fb_experiment *experiment);

const fb_point *fb_slowest_point(const fb_experiment *experiment);

/* Whether one instance takes more than a second. */
static inline bool fb_is_slow(const fb_experiment *experiment, const fb_point *point)
{
    return fb_instance_seconds(experiment, point) > 1;
}

/* What an instance of this point takes, and what takes most of that. */
void fb_explain_time(fb_text *out, const fb_experiment *experiment, const fb_point *point);

/* Gives a notice if one instance is slow. Many quick ones show in the progress. */
void fb_warn_of_slow_point(const fb_experiment *experiment);

/* What is done with one instance. Every measure has a solver. */
typedef struct {
    fb_instance_spec spec;
    const fb_hosted *mechanisms;
    size_t mechanism_count;
    const fb_measure *measures;
    size_t measure_count;
    size_t groups; /* of agents in one place, on which a lottery's size depends */
} fb_work;

void fb_warn_of_slow_instance(const fb_work *work);
