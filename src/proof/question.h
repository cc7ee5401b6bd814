/* One linear question: can a pattern have a ratio above a bound, or can an agent gain by a lie? */
#pragma once

#include "proof/geometry.h"
#include "proof/patterns.h"

typedef enum { FB_ABOUT_SOCIAL, FB_ABOUT_MAX, FB_ABOUT_TOP_ANY, FB_ABOUT_LIES } fb_subject;

/* What all questions of one proof share. */
typedef struct {
    fb_model_spec model;
    fb_variant variant;
    fb_subject subject;
    size_t agents; /* 0 for any number */
} fb_topic;

typedef struct {
    fb_class approves;
    size_t interval;
    fb_term *position;
    mpq_srcptr amount; /* or NULL, and then: */
    fb_term *count;
    fb_term *is_counted[FB_MOST_DRAWS]; /* among the top K of each draw */
} fb_symbolic_group;

/* It must not move. Free its formula. */
typedef struct {
    fb_formula formula;
    fb_geometry geometry;
    fb_topic topic;
    const fb_pattern *pattern;
    fb_term *marks[FB_MOST_QUANTILES];
    fb_symbolic_group groups[FB_MOST_CELLS * FB_MOST_DRAWS];
    size_t group_count;
    fb_term *numerator, *denominator;
} fb_question;

/* Its last statement is that numerator > bound * denominator. */
void fb_pose_ratio_question(fb_question *question, fb_topic topic, const fb_pattern *pattern,
                            mpq_srcptr bound, bool keeps_sites_apart);

void fb_pose_lie_question(fb_question *question, fb_topic topic, const fb_branch *branch,
                          fb_class liar);
