/* Mechanisms that differ in one number, as their labels show: "a:t=0.5" and "a:t=1". */
#pragma once

#include "experiment/experiment.h"

/* Where ":KEY=NUMBER" or ",KEY=NUMBER" lies in a label. */
typedef struct {
    size_t start, end;
    double value;
} fb_labelled_value;

bool fb_find_labelled_value(const char *label, const char *key, fb_labelled_value *found);

/* The label without that, or as it is. NULL on failure. */
FB_CHECKED const char *fb_family_of(fb_arena *arena, const char *label, const char *key);

/* The first key in which two of these mechanisms differ alone, or "". NULL on failure. */
FB_CHECKED const char *fb_swept_parameter(fb_arena *arena, const fb_experiment *experiment,
                                          const size_t *mechanisms, size_t count);
