/* A lower bound's argument, checked in exact fractions with no solver and none of the search's
 * code.
 *
 * Suppose a truthful mechanism stays below the ratio. If two profiles differ in one group, then in
 * each that group likes its own outcome no less than the other's, since its agents can change
 * their reports one after another. For deterministic mechanisms, steps draw a contradiction from
 * that. For lotteries, multipliers do. */
#pragma once

#include "verifier/multipliers.h"
#include "verifier/steps.h"

enum { FB_ARGUMENT_PROFILES = 10000, FB_ARGUMENT_MULTIPLIERS = 100000 };

/* Start from a zeroed one. */
typedef struct {
    fb_profiles profiles;
    fb_refutation refutation;   /* without lotteries */
    fb_multipliers multipliers; /* with them */
    bool is_valid;
} fb_bound_argument;

FB_CHECKED bool fb_read_argument(const fb_node *root, fb_bound_argument *argument);

/* Sets `is_valid`, and fails only if it cannot tell. */
FB_CHECKED bool fb_check_argument(fb_bound_argument *argument);

static inline void fb_argument_free(fb_bound_argument *argument)
{
    fb_pool_free(&argument->profiles.setting.pool);
}
