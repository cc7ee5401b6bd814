/* A mechanism as data: it looks at the class sizes, then puts each facility near some quantiles. */
#pragma once

#include "formats/fields.h"
#include "model/outcome.h"
#include "rules/compiled_rule.h"
#include "rules/parameter_value.h"

/* An fb_claimed_ratio as it was typed. Either part is no number if it is too long. */
typedef struct {
    fb_rational constant, per_agent;
} fb_exact_claim;

typedef struct {
    fb_exact_claim social, max;
} fb_exact_claims;

/* Lives in an arena. */
typedef struct {
    fb_mechanism definition; /* all but `decide` */
    const char *text;        /* of its file */
    uint64_t digest;         /* of what it says, not of its comments or spacing */
    const fb_node *cases;
    fb_parameter_value defaults[FB_MAX_PARAMETERS];
    fb_exact_claims *exact_claims; /* one for each of definition.claims */
} fb_rule;

/* Decodes `content` in place, and reads all that does not depend on the parameters' values. NULL on
 * failure. */
FB_CHECKED fb_rule *fb_parse_rule(fb_arena *arena, const char *path, fb_text *content);

/* The same from a tree, which it keeps. */
FB_CHECKED fb_rule *fb_read_rule(fb_arena *arena, const fb_node *root);

/* Sets definition.claims and exact_claims. */
FB_CHECKED bool fb_read_claims(fb_arena *arena, const fb_node *list, fb_rule *rule);

/* Sets definition.facilities to how many the cases place, or 0 if that follows the model. */
FB_CHECKED bool fb_count_facilities(fb_arena *arena, fb_rule *rule);

FB_CHECKED bool fb_compile_rule(fb_arena *arena, const fb_rule *rule, const fb_rational *parameters,
                                size_t facilities, fb_compiled_rule *bound);

/* Fails, with an example, if for some sizes no case holds or a first set is empty. Also fails
 * where it can neither find such sizes nor rule them out. */
FB_CHECKED bool fb_check_coverage(const fb_rule *rule, const fb_compiled_rule *bound);

/* The first case that holds for the instance's class sizes, or NULL. */
const fb_rule_case *fb_case_for(const fb_compiled_rule *rule, const fb_instance *instance);

FB_CHECKED bool fb_follow_rule(const fb_compiled_rule *rule, fb_instance *instance,
                               fb_outcome *outcome);
