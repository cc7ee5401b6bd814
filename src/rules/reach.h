/* What a rule can reach in a region of class sizes, whatever the positions are. */
#pragma once

#include "rules/compiled_rule.h"

typedef struct {
    const fb_expression
        *open;          /* the first test on sizes that is not decided; then the rest is void */
    bool is_conjunct;   /* that test stands by `and` in a case's condition */
    size_t case_number; /* of the first that can hold, from 1; or 0 */
    unsigned sets,
        first_sets; /* a bit for each that can be needed, or that a first step surely needs */
} fb_reach;

/* `decided` and `passed` have a bit for each test on sizes. Without `enters_cases` it stops at the
 * first case that can hold. */
fb_reach fb_reach_of(const fb_compiled_rule *rule, fb_facility major, uint32_t decided,
                     uint32_t passed, bool enters_cases);
