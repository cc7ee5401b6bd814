#include "proof/whole_counts.h"

#include "model/instance.h"
#include "proof/count_limits.h"

#include <math.h>

static void add_count(fb_whole_counts *counts, fb_class approves, const fb_term *position,
                      double amount)
{
    counts->groups[counts->count].approves = approves;
    counts->groups[counts->count].position = position;
    counts->groups[counts->count++].amount = (size_t)fmin(amount, FB_MAX_AGENTS + 1);
}

static bool is_too_large(const fb_whole_counts *counts)
{
    size_t total = 0;
    for (size_t i = 0; i < counts->count; i++)
        total += counts->groups[i].amount;
    return total > FB_MAX_AGENTS;
}

static void add_groups(const fb_question *question, size_t scale, fb_whole_counts *counts)
{
    mpz_t factor;
    mpz_init_set_ui(factor, 1);
    for (size_t i = 0; question->topic.agents == 0 && i < question->group_count; i++)
        if (question->groups[i].amount != NULL)
            mpz_lcm(factor, factor, mpq_denref(question->groups[i].amount));
    for (size_t i = 0; i < question->group_count; i++) {
        const fb_symbolic_group *group = &question->groups[i];
        double amount = mpq_get_d(group->amount != NULL ? group->amount : group->count->value);
        add_count(counts, group->approves, group->position,
                  round(amount * mpz_get_d(factor) * (double)scale));
    }
    mpz_clear(factor);
}

/* Moves each head count by at most `slack`, so that the branch and its quantiles come about. */
static bool adjust(fb_smt_solver *solver, const fb_question *question, fb_counted_group *groups,
                   int64_t slack, fb_whole_counts *counts, bool *is_found)
{
    const fb_pattern *pattern = question->pattern;
    fb_formula formula;
    fb_formula_start(&formula);
    for (size_t i = 0; i < counts->count; i++) {
        int64_t amount = (int64_t)counts->groups[i].amount;
        groups[i].count = fb_unknown(&formula, FB_COUNT, "count%zu", i + 1);
        fb_require(fb_at_most(fb_number(&formula, FB_COUNT, amount - slack, 1), groups[i].count));
        fb_require(fb_at_most(groups[i].count, fb_number(&formula, FB_COUNT, amount + slack, 1)));
    }
    fb_require_pattern_counts(&formula, pattern, groups, counts->count, question->topic.agents);
    bool ok = fb_smt_solve(solver, &formula, is_found);
    for (size_t i = 0; ok && *is_found && i < counts->count; i++)
        counts->groups[i].amount = mpz_get_ui(mpq_numref(groups[i].count->value));
    fb_formula_free(&formula);
    return ok;
}

static bool round_shares(fb_smt_solver *solver, const fb_question *question,
                         fb_whole_counts *counts, bool *is_found)
{
    static const int64_t slacks[] = {0, 1, 2, 8, 64, 1024};
    const fb_pattern *pattern = question->pattern;
    fb_counted_group groups[FB_MOST_WITNESS_GROUPS];
    for (size_t i = 0; i < question->group_count; i++)
        groups[i] = (fb_counted_group){question->groups[i].approves, question->groups[i].interval};
    for (size_t mark = 0; mark < pattern->mark_count; mark++)
        for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++)
            if (pattern->branch->region.classes >> c & 1) {
                groups[counts->count] = (fb_counted_group){c, 2 * mark + 1};
                add_count(counts, c, question->marks[mark], 0);
            }
    *is_found = false;
    for (size_t i = 0; !*is_found && i < FB_COUNT_OF(slacks); i++)
        if (!adjust(solver, question, groups, slacks[i], counts, is_found))
            return false;
    return true;
}

bool fb_find_whole_counts(fb_smt_solver *solver, const fb_question *question, size_t scale,
                          fb_whole_counts *counts)
{
    counts->count = 0;
    add_groups(question, scale, counts);
    bool is_found = !is_too_large(counts);
    if (is_found && question->pattern->amounts != NULL &&
        !round_shares(solver, question, counts, &is_found))
        return false;
    if (!is_found || is_too_large(counts))
        counts->count = 0;
    return true;
}
