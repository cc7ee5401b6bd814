/* The two methods. Each settles questions, one of which any counterexample would solve. */
#pragma once

#include "follow.h"
#include "refutation.h"

void settle_by_reduction(void);
void settle_written_out(void);

/* What both share. */

/* Follows a rule that is known not to fail. */
outcome follow_safely(reports *seen);

/* Requires that following it fails. */
void require_failure(reports *seen);

/* Requires that the rule's value breaks the ratio against that of the layout `best`. `error_unit`
 * is what the prediction's error is a multiple of. */
void require_bad(form of_rule, form of_best, const form best[2], form error_unit);

/* Requires that she is better off with the second outcome. */
void require_gain(const outcome results[2], unsigned approves, form position);

/* Steps through the ways to split agents into the model's classes, from all zeros and `is_first`.
 */
bool next_sizes(size_t sizes[CLASSES], size_t total, bool is_first);
#define FOR_EACH_SPLIT(sizes, total)                                                               \
    for (bool is_first = true; next_sizes(sizes, total, is_first); is_first = false)
