#include "proof/whole_heads.h"

#include "model/instance.h"
#include "proof/head_limits.h"

#include <math.h>

static void add_to_crowd(fb_whole_heads *crowd, fb_class approves, const fb_term *position,
                         double heads)
{
    crowd->groups[crowd->count].approves = approves;
    crowd->groups[crowd->count].position = position;
    crowd->groups[crowd->count++].heads = (size_t)fmin(heads, FB_MAX_AGENTS + 1);
}

static bool is_too_large(const fb_whole_heads *crowd)
{
    size_t total = 0;
    for (size_t i = 0; i < crowd->count; i++)
        total += crowd->groups[i].heads;
    return total > FB_MAX_AGENTS;
}

static void add_groups(const fb_question *question, size_t scale, fb_whole_heads *crowd)
{
    mpz_t factor;
    mpz_init_set_ui(factor, 1);
    for (size_t i = 0; question->topic.agents == 0 && i < question->group_count; i++)
        if (question->groups[i].heads != NULL)
            mpz_lcm(factor, factor, mpq_denref(question->groups[i].heads));
    for (size_t i = 0; i < question->group_count; i++) {
        const fb_symbolic_group *group = &question->groups[i];
        double heads = mpq_get_d(group->heads != NULL ? group->heads : group->count->value);
        add_to_crowd(crowd, group->approves, group->position,
                     round(heads * mpz_get_d(factor) * (double)scale));
    }
    mpz_clear(factor);
}

/* Moves each head count by at most `slack`, so that the branch and its quantiles come about. */
static bool adjust(fb_smt_solver *solver, const fb_question *question, fb_counted_group *groups,
                   int64_t slack, fb_whole_heads *crowd, bool *is_found)
{
    const fb_pattern *pattern = question->pattern;
    fb_formula formula;
    fb_formula_start(&formula);
    for (size_t i = 0; i < crowd->count; i++) {
        int64_t heads = (int64_t)crowd->groups[i].heads;
        groups[i].count = fb_unknown(&formula, FB_COUNT, "heads%zu", i + 1);
        fb_require(fb_at_most(fb_number(&formula, FB_COUNT, heads - slack, 1), groups[i].count));
        fb_require(fb_at_most(groups[i].count, fb_number(&formula, FB_COUNT, heads + slack, 1)));
    }
    fb_require_pattern_heads(&formula, pattern, groups, crowd->count, question->topic.agents);
    bool ok = fb_smt_solve(solver, &formula, is_found);
    for (size_t i = 0; ok && *is_found && i < crowd->count; i++)
        crowd->groups[i].heads = mpz_get_ui(mpq_numref(groups[i].count->value));
    fb_formula_free(&formula);
    return ok;
}

static bool round_shares(fb_smt_solver *solver, const fb_question *question, fb_whole_heads *crowd,
                         bool *is_found)
{
    static const int64_t slacks[] = {0, 1, 2, 8, 64, 1024};
    const fb_pattern *pattern = question->pattern;
    fb_counted_group groups[FB_MOST_WITNESS_GROUPS];
    for (size_t i = 0; i < question->group_count; i++)
        groups[i] = (fb_counted_group){question->groups[i].approves, question->groups[i].zone};
    for (size_t mark = 0; mark < pattern->mark_count; mark++)
        for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++)
            if (pattern->branch->region.classes >> c & 1) {
                groups[crowd->count] = (fb_counted_group){c, 2 * mark + 1};
                add_to_crowd(crowd, c, question->marks[mark], 0);
            }
    *is_found = false;
    for (size_t i = 0; !*is_found && i < FB_COUNT_OF(slacks); i++)
        if (!adjust(solver, question, groups, slacks[i], crowd, is_found))
            return false;
    return true;
}

bool fb_find_whole_heads(fb_smt_solver *solver, const fb_question *question, size_t scale,
                         fb_whole_heads *crowd)
{
    crowd->count = 0;
    add_groups(question, scale, crowd);
    bool is_found = !is_too_large(crowd);
    if (is_found && question->pattern->heads != NULL &&
        !round_shares(solver, question, crowd, &is_found))
        return false;
    if (!is_found || is_too_large(crowd))
        crowd->count = 0;
    return true;
}
