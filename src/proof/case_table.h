/* The cases of an upper bound, each with its own worst ratio, for a reader. No theorem rests on it.
 */
#pragma once

#include "proof/upper_bound.h"

enum { FB_MOST_LISTED_CASES = 120, FB_MOST_SHOWN_INSTANCES = 24 };

/* constant + slope * t */
typedef struct {
    mpq_srcptr constant, slope;
} fb_moving;

typedef struct {
    fb_class approves;
    mpq_srcptr amount;
    fb_moving position;
} fb_moving_group;

typedef struct {
    mpq_srcptr chance;
    fb_moving at[2];
} fb_moving_layout;

/* Its ratio tends to the case's own as t = epsilon falls to 0, or as t = 1 / epsilon grows. */
typedef struct {
    bool grows;
    fb_moving marks[FB_MOST_QUANTILES], prediction[2], best[2];
    fb_moving numerator, denominator;
    fb_moving_group *groups;
    fb_moving_layout *layouts;
    size_t group_count, layout_count;
    fb_moving *sites;
    size_t site_count;
} fb_moving_instance;

typedef struct {
    fb_pattern pattern;
    mpq_ptr ratio; /* 1 if it is no more; NULL if it was only shown not to be tight */
    fb_moving_instance *instance; /* of the first tight ones; otherwise NULL */
} fb_proof_case;

/* In the order of the patterns. Of more than FB_MOST_LISTED_CASES, only the tight ones get a ratio.
 * They live in the prover's pool; NULL on failure. */
FB_CHECKED fb_proof_case *fb_tabulate_cases(const fb_prover *prover, const fb_upper_bound *bound);
