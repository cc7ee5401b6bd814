/* The profiles of a setting, their outcomes, and what those cost. */
#pragma once

#include "verifier/setting.h"

enum { FB_HIGHEST_POWER = 1000 };

typedef uint64_t fb_outcome_set;

static inline fb_outcome_set fb_only(size_t outcome)
{
    return UINT64_C(1) << outcome;
}

static inline size_t fb_first_of(fb_outcome_set set)
{
    return (size_t)__builtin_ctzll(set);
}

typedef struct {
    fb_type types[FB_SETTING_GROUPS];
} fb_typed_profile;

/* Start from a zeroed one, and free the setting's pool. */
typedef struct {
    fb_bound_setting setting;
    fb_typed_profile *items;
    size_t count;

    /* fb_list_outcomes adds these. */
    size_t outcomes[FB_SETTING_OUTCOMES][2]; /* each facility's site */
    size_t outcome_count;
    mpq_ptr costs; /* by point, class and outcome */
} fb_profiles;

/* After all points are read. */
FB_CHECKED bool fb_list_outcomes(fb_profiles *profiles);

/* What an agent pays; for obnoxious facilities, her utility. */
mpq_srcptr fb_cost_of_type(const fb_profiles *profiles, fb_type type, size_t outcome);

bool fb_prefers(const fb_profiles *profiles, fb_type type, size_t outcome, size_t other);

/* The one group that turns a profile into another by an allowed lie, or else the group count. */
size_t fb_lying_group(const fb_profiles *profiles, size_t profile, size_t other);

/* A goal's objective in a profile. Where that is a root, as a norm or a geometric mean is, the
 * values are its `power`, which is a fraction. Start from a zeroed one. */
typedef struct {
    mpq_ptr values; /* by outcome */
    mpq_srcptr optimum;
    size_t power;
    bool is_maximised;
    bool applies; /* false if the prediction is too far off */
} fb_rating;

FB_CHECKED bool fb_rate_profile(fb_profiles *profiles, const fb_goal *goal, size_t profile,
                                fb_rating *rating);

/* The outcomes that are below the ratio of every goal that applies. */
FB_CHECKED bool fb_find_allowed(fb_profiles *profiles, size_t profile, fb_rating *rating,
                                fb_outcome_set *allowed);

/* Refuses a root where there are lotteries. */
FB_CHECKED bool fb_check_has_mean(const fb_bound_setting *setting, const fb_goal *goal,
                                  const fb_rating *rating);
