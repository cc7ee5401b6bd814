/* A rule at work on all instances of a batch at once. It gives what fb_follow_rule gives. */
#pragma once

#include "rules/rule.h"
#include "vector/batch.h"

enum { FB_MOST_BATCH_DRAWS = 4 };

/* One rule's answers for the last batch. Start from a zeroed one. */
typedef struct {
    uint64_t stamp;
    const fb_compiled_rule *rule;
    size_t most_draws; /* of any case; 0 if the rule needs more than lanes can do */
    bool has_lotteries;
    bool is_known; /* false too if the rule fails on some instance */
    fb_batch_layout layouts[FB_MOST_BATCH_DRAWS];
} fb_batch_answers;

/* NULL if the rule has a lottery, or the answers must be found one by one. */
const fb_batch_layout *fb_certain_layouts(const fb_compiled_rule *rule, fb_batch *batch,
                                          fb_batch_answers *answers);

/* For the instance that was taken from the batch last. False if it must be asked about alone. */
bool fb_follow_rule_in_batch(const fb_compiled_rule *rule, fb_batch *batch, fb_instance *instance,
                             fb_batch_answers *answers, fb_outcome *outcome);

/* Finds one draw of each lane's case, or its first if it has fewer. False if the rule fails, or if
 * rounding could decide. */
typedef bool fb_lane_follower(const fb_compiled_rule *rule, size_t draw, fb_batch *batch,
                              fb_batch_layout *layout);
fb_lane_follower FB_ON_EVERY_PATH(fb_follow_in_lanes);
