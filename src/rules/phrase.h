/* The little language inside a rule file: numbers, conditions and steps. It is read anew for each
 * choice of parameters, facilities and major facility, so nothing symbolic is left. */
#pragma once

#include "formats/yaml.h"
#include "rules/compiled_rule.h"
#include "support/rational.h"

enum { FB_EVERY_FACILITY = FB_MAX_FACILITIES };

typedef struct {
    const fb_parameter *parameters;
    fb_rational values[FB_MAX_PARAMETERS];
    size_t parameter_count, facilities;
    fb_facility major;
    /* What was met so far. */
    bool uses_major, uses_facilities, breaks_symmetry, drops_terms;
} fb_vocabulary;

/* Whether the language has this word, so that it can name no parameter. */
bool fb_is_rule_word(const char *word);

FB_CHECKED bool fb_read_rule_number(fb_vocabulary *words, const fb_node *node, fb_rational *value);

/* Comparisons joined by `and`. Adds them to the tests, which have room for FB_MOST_RULE_TESTS. */
FB_CHECKED bool fb_read_condition(fb_vocabulary *words, const fb_node *node, fb_rule_test *tests,
                                  size_t *count);

/* FACILITY near POINT. The facility is FB_EVERY_FACILITY for `all`. */
FB_CHECKED bool fb_read_step(fb_vocabulary *words, const fb_node *node, fb_rule_step *step);
