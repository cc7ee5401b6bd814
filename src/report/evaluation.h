/* Mechanisms on one instance, as `eval` shows them. */
#pragma once

#include "external/decider.h"
#include "model/profile.h"
#include "report/figures/instance_figure.h"
#include "support/table.h"

/* Start from the first five fields. */
typedef struct {
    const fb_profile *profile;
    const fb_rule *rules;
    size_t rule_count;
    const fb_measure *measures;
    size_t measure_count;

    fb_instance *truth, *reported; /* the second only if someone lies */
    fb_outcome *outcomes;          /* for each rule: on the truth, then on the reports */
    fb_optimum *optima;            /* for each measure */
} fb_trial;

FB_CHECKED bool fb_trial_run(fb_trial *trial);
void fb_trial_free(fb_trial *trial);

/* Values and ratios are those of truthful reports. If someone lies, the readable form goes on to
 * both outcomes and each liar's gain. Returns whether a published bound is exceeded. */
bool fb_write_trial(fb_text *out, const fb_trial *trial, fb_table_format format);

/* As CSV: what each liar pays with and without the lies. */
void fb_write_gains_csv(fb_text *out, const fb_trial *trial);

/* Draws the instance, with every placement and the optimum of the first measure. */
FB_CHECKED bool fb_draw_trial(const fb_trial *trial, const char *path);
