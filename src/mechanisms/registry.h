/* The built-in mechanisms. To add one, write its file and list it here and in registry.c. */
#pragma once

#include <facbench/mechanism.h>

extern const fb_mechanism fb_conditional_median, fb_conditional_quantile, fb_zhao_median,
    fb_zhao_leftmost, fb_majority_median, fb_random_dictator, fb_optimal;

enum { FB_MAX_BUILT_INS = 32 };
extern const fb_mechanism *const fb_built_ins[];
extern const size_t fb_built_in_count;

size_t fb_parameter_count(const fb_mechanism *mechanism);
