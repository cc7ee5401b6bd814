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

/* "3 minutes", to one digit. */
void fb_add_duration(fb_text *out, double seconds);

/* What an instance of this point takes, and what takes most of that. */
void fb_explain_time(fb_text *out, const fb_experiment *experiment, const fb_point *point);
