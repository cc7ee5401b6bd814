/* A witness's ratio as ε goes to 0.
 *
 * It is computed exactly, with each cluster collapsed to a point and each facility kept in its
 * cluster. The mechanism is then run at a smaller ε. That must give the same collapsed ratio, and a
 * true ratio that has come closer to it in step with ε. This is evidence and no proof. */
#pragma once

#include "search/epsilon.h"
#include "search/worst.h"

enum { FB_EPSILON_DIVISOR = 64 }; /* a power of two, so that whole positions stay exact */

typedef struct {
    bool has_form, is_confirmed;
    fb_epsilon_form form;
    fb_checked_ratio ratio; /* if it is confirmed */
} fb_limit;

void fb_find_limit(fb_arena *arena, const fb_worst_request *request, const fb_sketch *witness,
                   fb_limit *limit);
