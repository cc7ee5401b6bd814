/* One linear question about a rule, and what all kinds of them share. */
#pragma once

#include "proof/patterns.h"

typedef enum { FB_ABOUT_SOCIAL, FB_ABOUT_MAX, FB_ABOUT_TOP_ANY } fb_subject;

/* What all questions of one proof share. */
typedef struct {
    const fb_compiled_rule *rule;
    fb_model_spec model;
    size_t agents, sites; /* 0 for any number */
    fb_variant variant;
    fb_subject subject;
} fb_topic;

typedef struct {
    fb_class approves, claims;
    size_t interval;
    fb_term *position;
    fb_term *report;   /* of a liar who is written out */
    mpq_srcptr amount; /* or NULL, and then: */
    fb_term *count;
    fb_term *is_counted; /* among the top K, in the first layout that can happen */
} fb_symbolic_group;

/* It must not move. Free its formula. */
typedef struct {
    fb_formula formula;
    fb_geometry geometry;
    fb_topic topic;
    const fb_pattern *pattern;
    fb_term *marks[FB_MOST_QUANTILES];
    fb_symbolic_group groups[FB_MOST_CELLS * FB_MOST_CHOICES];
    size_t group_count;
    fb_symbolic_outcome outcome; /* these four are those of a ratio */
    fb_symbolic_layout best;
    fb_term *numerator, *denominator;
} fb_question;

/* With NULL for the branch, the agents will be written out. */
void fb_start_question(fb_question *question, fb_topic topic, const fb_branch *branch);

void fb_remark_on_quantile(fb_formula *formula, const char *name, size_t index,
                           fb_quantile_of quantile);

/* Requires the order that these quantiles have in every instance. */
void fb_require_known_order(const fb_branch *branch, fb_term *const *quantiles);

/* Adds so many agents of each class, in ascending order and each a group. */
void fb_write_out_agents(fb_question *question, const size_t size[FB_CLASS_COUNT],
                         fb_agent_terms *agents);

/* Whether a shift or a change of scale can matter. */
static inline bool fb_is_anchored(const fb_topic *topic)
{
    return !topic->rule->is_by_quantiles || topic->model.has_domain;
}
