/* A mechanism as data: it looks at the class sizes, then puts each facility near some quantiles. */
#pragma once

#include "formats/fields.h"
#include "model/outcome.h"
#include "rules/compiled_rule.h"
#include "rules/parameter_value.h"

/* An fb_claimed_ratio as it was typed. */
typedef struct {
    mpq_srcptr constant, per_agent; /* NULL for 0 */
} fb_exact_claim;

typedef struct {
    fb_exact_claim social, max;
} fb_exact_claims;

/* Lives in an arena. */
typedef struct {
    fb_mechanism definition; /* without `decide`, unless code is tuned for it */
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
FB_CHECKED bool fb_count_facilities(fb_rule *rule);

/* NULL `parameters` are the defaults. */
FB_CHECKED bool fb_compile_rule(fb_arena *arena, const fb_rule *source,
                                const mpq_srcptr *parameters, size_t facilities,
                                fb_compiled_rule *rule);

/* Fails, with an example, if for some sizes no case can hold or a first set is surely empty. Also
 * fails where it can neither find such sizes nor rule them out. With weights, sizes need not be
 * whole. */
FB_CHECKED bool fb_check_coverage(const fb_rule *source, const fb_compiled_rule *rule,
                                  bool has_weights);

/* Fails, at the word, if the rule speaks of what the model does not have. */
FB_CHECKED bool fb_check_rule_applies(const fb_compiled_rule *rule, const fb_model_spec *model);

/* The first case that holds on the instance; NULL, as a failure, if none does. */
const fb_rule_case *fb_case_for(const fb_compiled_rule *rule, fb_instance *instance);

FB_CHECKED bool fb_follow_rule(const fb_compiled_rule *rule, fb_instance *instance,
                               fb_outcome *outcome);
