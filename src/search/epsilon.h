/* An instance in terms of ε: each position is a point of a coarse, even grid plus a small whole
 * multiple of one tiny length. */
#pragma once

#include "search/sketch.h"

typedef struct {
    double position;
    int step, epsilons; /* position = origin + step * stride + epsilons * epsilon */
} fb_epsilon_point;

typedef struct {
    double origin, stride, epsilon;
    int steps; /* from the first cluster to the last */
    size_t count;
    fb_epsilon_point points[FB_SKETCH_POSITIONS]; /* sites, agents and reports, ascending */
} fb_epsilon_form;

/* False unless the positions fit such a grid, and two of them share a point of it. */
bool fb_find_epsilon_form(const fb_profile *profile, fb_epsilon_form *form);

/* NULL for a position that the instance does not have. */
const fb_epsilon_point *fb_epsilon_point_at(const fb_epsilon_form *form, double position);
