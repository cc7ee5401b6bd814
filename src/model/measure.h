/* Names of classes, variants and objectives, and what an objective adds up. */
#pragma once

#include "support/number.h"

extern const char *const fb_class_names[FB_CLASS_COUNT];
extern const char *const fb_variant_names[2];

typedef struct {
    char text[48];
} fb_objective_name;

fb_objective_name fb_name_of_objective(fb_objective objective);
FB_CHECKED bool fb_parse_variant(const char *text, fb_variant *variant);
FB_CHECKED bool fb_parse_objective(const char *text, fb_objective *objective);
FB_CHECKED bool fb_check_objective(fb_objective objective);
bool fb_same_objective(fb_objective a, fb_objective b);
bool fb_same_measure(fb_measure a, fb_measure b);

/* The inverse of fb_objective_of_parameter. */
double fb_parameter_of_objective(fb_objective objective);

/* Every objective is the sum of the k largest costs. This is k. */
size_t fb_worst_off_count(fb_objective objective, size_t agents);

/* A measure on instances with a known number of agents. */
typedef struct {
    fb_variant variant;
    size_t worst_off;
} fb_goal;

static inline fb_goal fb_goal_of(fb_measure measure, size_t agents)
{
    return (fb_goal){measure.variant, fb_worst_off_count(measure.objective, agents)};
}
