/* A mechanism as data: its cases, parameters and claims. */
#pragma once

#include "formats/fields.h"
#include "model/outcome.h"
#include "rules/compiled_rule.h"
#include "rules/parameter_value.h"

/* Robustness holds always too, and has its name beside a consistency. */
typedef enum { FB_ALWAYS, FB_ROBUSTNESS, FB_CONSISTENCY } fb_ratio_kind;

/* constant + per_agent * n, and never less than 1. */
typedef struct {
    const char *key, *text; /* as typed; the key is NULL if it is for every objective */
    fb_ratio_kind kind;
    fb_objective objective;
    unsigned variants;              /* a bit each */
    mpq_srcptr constant, per_agent; /* NULL for 0 */
} fb_stated_ratio;

typedef struct {
    fb_claim scope;  /* without its ratios */
    unsigned spaces; /* a bit each */
    bool is_obnoxious;
    bool follows_parameters; /* one of its ratios names one, so it is for all their values */
    fb_stated_ratio *ratios;
    size_t ratio_count;
} fb_rule_claim;

/* Lives in an arena. */
typedef struct {
    fb_mechanism definition; /* without `decide`, unless code is tuned for it */
    const char *text;        /* of its file */
    uint64_t digest;         /* of what it says, not of its comments or spacing */
    const fb_node *cases, *stated_claims;
    fb_parameter_value defaults[FB_MAX_PARAMETERS];
    fb_rule_claim *claims; /* in place of the definition's */
    size_t claim_count;
} fb_rule;

/* Decodes `content` in place, and reads all that does not depend on the parameters' values. NULL on
 * failure. */
FB_CHECKED fb_rule *fb_parse_rule(fb_arena *arena, const char *path, fb_text *content);

/* The same from a tree, which it keeps. */
FB_CHECKED fb_rule *fb_read_rule(fb_arena *arena, const fb_node *root);

/* Sets the claims that hold for these parameters. NULL `parameters` are the defaults. */
FB_CHECKED bool fb_read_claims(fb_arena *arena, const mpq_srcptr *parameters, fb_rule *rule);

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

#define FB_NEEDS_PREDICTION                                                                        \
    "needs a prediction; give one with the key 'prediction', or with --prediction"

/* Fails, at the word, if the rule speaks of what the model does not have. */
FB_CHECKED bool fb_check_rule_applies(const fb_compiled_rule *rule, const fb_model_spec *model);

/* The first case that holds on the instance; NULL, as a failure, if none does. */
const fb_rule_case *fb_case_for(const fb_compiled_rule *rule, fb_instance *instance);

FB_CHECKED bool fb_follow_rule(const fb_compiled_rule *rule, fb_instance *instance,
                               fb_outcome *outcome);
