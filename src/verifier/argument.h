/* A lower bound's argument, checked in exact fractions with none of the search's code.
 *
 * Suppose a deterministic truthful mechanism stays below the ratio. Then in each profile it chooses
 * an outcome that is below it. And if two profiles differ in one group, that group pays no more
 * under its own outcome than under the other's, in both, since its agents can move one after
 * another. An outcome that goes with none of a neighbour's is struck out. A profile with nothing
 * left refutes the supposition. */
#pragma once

#include "formats/yaml.h"
#include "model/measure.h"
#include "model/model.h"
#include "support/fractions.h"

#include <facbench/mechanism.h>

enum {
    FB_ARGUMENT_SITES = 8, /* so that a set of outcomes fits 64 bits */
    FB_ARGUMENT_GROUPS = 12,
    FB_ARGUMENT_POINTS = 100, /* different positions */
    FB_ARGUMENT_PROFILES = 10000,
    FB_ARGUMENT_DIGITS = 60 /* characters in a number */
};

typedef struct {
    uint8_t point[FB_ARGUMENT_GROUPS];
    uint64_t below, left; /* the outcomes below the ratio, and those of them not struck out */
    bool has_changed;
} fb_argued_profile;

typedef struct {
    size_t profile, outcome, neighbour, group;
} fb_strike;

/* Start from a zeroed one, and free its pool. */
typedef struct {
    fb_pool pool;
    fb_model_spec model;
    fb_measure measure;
    mpq_ptr ratio, sites, points;
    const char *ratio_text, *site_texts[FB_ARGUMENT_SITES], *point_texts[FB_ARGUMENT_POINTS];
    size_t site_count, point_count, group_count, profile_count;
    fb_class approves[FB_ARGUMENT_GROUPS];
    size_t counts[FB_ARGUMENT_GROUPS];
    fb_argued_profile *profiles;

    /* What checking adds. */
    size_t outcomes[FB_ARGUMENT_SITES * FB_ARGUMENT_SITES][2]; /* each facility's site */
    size_t outcome_count;
    mpq_ptr costs; /* by class, point and outcome */
    fb_strike *strikes;
    size_t strike_count;
    size_t emptied; /* a profile, or profile_count for none */
} fb_bound_argument;

FB_CHECKED bool fb_read_argument(const fb_node *root, fb_bound_argument *argument);
FB_CHECKED bool fb_check_argument(fb_bound_argument *argument);

static inline bool fb_is_valid(const fb_bound_argument *argument)
{
    return argument->emptied < argument->profile_count;
}

/* What one agent of a group pays in a profile under an outcome. */
mpq_srcptr fb_argued_cost(const fb_bound_argument *argument, size_t profile, size_t group,
                          size_t outcome);

/* The objective's value there. */
void fb_set_argued_value(mpq_ptr value, const fb_bound_argument *argument, size_t profile,
                         size_t outcome);
