#include "proof/count_limits.h"

/* Of the agents of the set in intervals before `end`. */
static fb_term *head_count(fb_formula *formula, const fb_counted_group *groups, size_t count,
                           fb_set set, size_t end)
{
    fb_term *total = NULL;
    for (size_t i = 0; i < count; i++)
        if (set >> groups[i].approves & 1 && groups[i].interval < end)
            total = fb_plus(total, groups[i].count);
    return total == NULL ? fb_number(formula, FB_COUNT, 0, 1) : total;
}

void fb_require_branch_counts(fb_formula *formula, const fb_branch *branch,
                              const fb_counted_group *groups, size_t count, size_t agents)
{
    fb_term *zero = fb_number(formula, FB_COUNT, 0, 1);
    fb_remark(formula, "The class sizes lead to this branch.");
    for (size_t i = 0; i < count; i++)
        fb_require(fb_at_most(zero, groups[i].count));
    for (size_t i = 0; i < branch->region.limit_count; i++) {
        const fb_size_limit *limit = &branch->region.limits[i];
        fb_term *total = fb_number(formula, FB_COUNT, limit->constant, 1);
        for (size_t c = 0; c < FB_CLASS_COUNT; c++)
            if (limit->weight[c] != 0)
                total = fb_plus(total, fb_times_fraction(
                                           limit->weight[c], 1,
                                           head_count(formula, groups, count, 1U << c, SIZE_MAX)));
        fb_require(fb_at_most(zero, total));
    }
    if (agents > 0)
        fb_require(fb_equal(head_count(formula, groups, count, FB_EVERYONE, SIZE_MAX),
                            fb_number(formula, FB_COUNT, (int64_t)agents, 1)));
}

void fb_require_pattern_counts(fb_formula *formula, const fb_pattern *pattern,
                               const fb_counted_group *groups, size_t count, size_t agents)
{
    const fb_branch *branch = pattern->branch;
    fb_term *zero = fb_number(formula, FB_COUNT, 0, 1);
    fb_require_branch_counts(formula, branch, groups, count, agents);
    fb_remark(formula, "Quantile q of k agents is number max(1, ceil(q k)) from the left.");
    for (size_t i = 0; i < branch->quantile_count; i++) {
        fb_set set = branch->quantiles[i].set;
        fb_share q = branch->quantiles[i].q;
        fb_term *before = head_count(formula, groups, count, set, 2 * pattern->mark_of[i] + 1);
        fb_term *through = head_count(formula, groups, count, set, 2 * pattern->mark_of[i] + 2);
        if (q.top == 0) {
            fb_require(fb_and(fb_at_most(before, zero), fb_less(zero, through)));
            continue;
        }
        fb_term *share =
            fb_times_fraction(q.top, 1, head_count(formula, groups, count, set, SIZE_MAX));
        fb_require(fb_and(fb_less(fb_times_fraction(q.bottom, 1, before), share),
                          fb_at_most(share, fb_times_fraction(q.bottom, 1, through))));
    }
}
