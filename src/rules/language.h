/* The words of a rule file. Its text is read anew for each choice of parameters, number of
 * facilities and major facility, so none of those is left in the tree. */
#pragma once

#include "expression/parse.h"
#include "model/set_names.h"
#include "rules/compiled_rule.h"

enum { FB_EVERY_FACILITY = FB_MAX_FACILITIES, FB_NO_FACILITY };

/* Start from fb_start_rule_reader. */
typedef struct {
    fb_parser parser;
    fb_named_value names[FB_MAX_PARAMETERS + FB_MOST_DRAWN]; /* the parameters, then drawn agents */
    size_t facilities;
    fb_set_names sets;
    size_t placing;  /* the facility whose step is being read, or FB_NO_FACILITY */
    unsigned placed; /* a bit for each one before it */

    /* What was met so far. */
    size_t size_tests, most_named;
    bool uses_facilities, uses_own_number;
} fb_rule_reader;

void fb_start_rule_reader(fb_rule_reader *self, fb_arena *arena, size_t facilities,
                          fb_facility major);

/* Whether this word could never name a parameter. */
bool fb_is_rule_word(const char *word);

/* These read to the end of the text, and fail with NULL. */
const fb_expression *fb_read_rule_number(fb_rule_reader *self, const fb_node *node);
const fb_expression *fb_read_condition(fb_rule_reader *self, const fb_node *node);
FB_CHECKED bool fb_read_rule_set(fb_rule_reader *self, const fb_node *node, fb_set *set);

/* FACILITY near, or FACILITY far from. The facility is FB_EVERY_FACILITY for `all` and `each`. */
FB_CHECKED bool fb_read_start_of_step(fb_rule_reader *self, const fb_node *node,
                                      fb_rule_step *step);

/* What follows that. It leaves the text where it was, for the next facility. */
const fb_expression *fb_read_point(fb_rule_reader *self, size_t facility);
