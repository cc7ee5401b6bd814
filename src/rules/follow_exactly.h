/* A rule at work in fractions, as a theorem reads it: nothing is rounded, and only equal distances
 * tie. A position is the decimal that an instance file shows. */
#pragma once

#include "model/exact_outcome.h"
#include "model/profile.h"
#include "rules/compiled_rule.h"
#include "support/fractions.h"

/* For a few groups, in any order. */
FB_CHECKED bool fb_follow_rule_exactly(const fb_compiled_rule *rule, const fb_profile *profile,
                                       fb_view view, fb_pool *pool, fb_exact_outcome *outcome);
