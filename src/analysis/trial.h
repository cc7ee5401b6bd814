/* Mechanisms on one instance: their outcomes, values and ratios, and what its liars gain. */
#pragma once

#include "hosts/asker.h"
#include "model/profile.h"
#include "solvers/optimum.h"

/* One mechanism under one measure, if everyone tells the truth. */
typedef struct {
    fb_evaluation values;
    fb_layout costliest; /* of a lottery's layouts, or the only one */
    double bound;        /* claimed; 0 for none */
    bool exceeds_bound;
} fb_trial_row;

/* What one lying group truly pays. */
typedef struct {
    size_t mechanism, group;
    fb_variant variant;
    double honest, lying, gain;
} fb_trial_gain;

/* Start from the first five fields. */
typedef struct {
    const fb_profile *profile;
    const fb_hosted *mechanisms;
    size_t mechanism_count;
    const fb_measure *measures;
    size_t measure_count;

    fb_arena arena;
    fb_instance *truth, *reported;
    fb_outcome *truthful, *lying; /* by mechanism; the second is NULL unless someone lies */
    fb_trial_row *rows;           /* by mechanism, then measure */
    fb_trial_gain *gains;
    size_t gain_count;
    bool exceeds_bound;
} fb_trial;

FB_CHECKED bool fb_trial_run(fb_trial *trial);
void fb_trial_free(fb_trial *trial);

static inline const fb_trial_row *fb_trial_row_of(const fb_trial *trial, size_t mechanism,
                                                  size_t measure)
{
    return &trial->rows[mechanism * trial->measure_count + measure];
}

fb_layout fb_trial_optimum(const fb_trial *trial, size_t measure);
