/* What is claimed of a mechanism, model by model. */
#pragma once

#include "rules/rule.h"
#include "solvers/solver.h"

enum {
    FB_ON_DISTINCT = 1 << FB_PLACEMENT_DISTINCT,
    FB_ON_SHARED = 1 << FB_PLACEMENT_SHARED,
    FB_ANYWHERE = 1 << FB_PLACEMENT_ANYWHERE,
    FB_ON_SITES = FB_ON_DISTINCT | FB_ON_SHARED,
    FB_UNHINDERED = FB_ON_SHARED | FB_ANYWHERE, /* no facility stands in another's way */
    FB_EVERY_PLACEMENT = FB_ON_SITES | FB_ANYWHERE
};
enum {
    FB_IN_MAX = 1 << FB_VARIANT_MAX,
    FB_IN_SUM = 1 << FB_VARIANT_SUM,
    FB_IN_MIN = 1 << FB_VARIANT_MIN,
    FB_EVERY_VARIANT = FB_IN_MAX | FB_IN_SUM | FB_IN_MIN
};

#define FB_CLAIMS(array) .claims = (array), .claim_count = FB_COUNT_OF(array)

/* A value for `serves`. */
bool fb_serves_any(fb_model model);

bool fb_serves(const fb_mechanism *definition, fb_model_spec model);

/* Whether its first claim is about obnoxious facilities. Takes NULL. */
bool fb_is_for_obnoxious(const fb_rule *rule);

/* Lowers a ratio to the least that the rule claims. 0 stands for none. */
void fb_lower_to_claims(mpq_ptr least, const fb_rule *rule, const fb_instance_spec *spec,
                        fb_measure measure);

/* The least ratio that a mechanism in C claims, or 0. */
double fb_claimed_bound(const fb_mechanism *definition, const double *parameters,
                        const fb_instance_spec *spec, fb_measure measure);
