/* Striking outcomes against neighbours, with a history that can be undone. It serves the search for
 * steps, and no verdict rests on it. */
#pragma once

#include "verifier/steps.h"

typedef struct {
    size_t profile;
    fb_outcome_set outcomes;
} fb_profile_outcomes;

/* A step that was taken. A case rests on outcomes that were struck before it. */
typedef struct {
    fb_argument_step step;

    const fb_profile_outcomes *rests_on;
    size_t rests_on_count;
} fb_taken_step;

typedef struct {
    const fb_profiles *profiles;
    fb_outcome_set *left;
    fb_taken_step *history;
    size_t history_count;
    size_t emptied;     /* the profile that last ran out of outcomes */
    uint64_t *failures; /* by profile: how often it had a part in that */
    double work;

    struct fb_ordered_profile *lines; /* for each group, the profiles sorted by the other groups */
    size_t *line_starts;              /* by group and profile */
    fb_outcome_set *no_better, *no_worse; /* by point, class and outcome */
    size_t *queue;
    size_t queue_start, queue_count;
    bool *is_queued;
} fb_striking;

/* All profiles are then waiting to be held against their neighbours. */
FB_CHECKED bool fb_start_striking(fb_arena *arena, const fb_profiles *profiles,
                                  const fb_outcome_set *allowed, fb_striking *striking);

/* These two are false once a profile is emptied. */
bool fb_take_step(fb_striking *striking, fb_taken_step taken);
bool fb_strike_all(fb_striking *striking);

fb_taken_step fb_undo_step(fb_striking *striking);

/* The outcomes of `other` that go with one of these in `profile`. */
fb_outcome_set fb_partners_of(const fb_striking *striking, size_t profile, fb_outcome_set outcomes,
                              size_t other, size_t group);
