#include "proof/question.h"

#include "model/measure.h"
#include "proof/count_limits.h"

#include <inttypes.h>

static const char *const set_names[FB_EVERYONE + 1] = {
    "nobody", "only_f1",        "only_f2",        "only_f1 + only_f2",
    "both",   "only_f1 + both", "only_f2 + both", "everyone"};

static void start(fb_question *question, fb_topic topic, const fb_branch *branch)
{
    fb_formula *formula = &question->formula;
    fb_formula_start(formula);
    question->geometry = (fb_geometry){formula, topic.model, topic.variant};
    question->topic = topic;
    question->group_count = 0;
    question->numerator = question->denominator = NULL;
    fb_remark(formula, "Case %zu, where the class sizes have", branch->region.case_number);
    for (size_t i = 0; i < branch->region.limit_count; i++) {
        const int64_t *weight = branch->region.limits[i].weight;
        fb_remark(formula,
                  "  %" PRId64 " only_f1 %+" PRId64 " only_f2 %+" PRId64 " both >= %" PRId64,
                  weight[FB_CLASS_F1], weight[FB_CLASS_F2], weight[FB_CLASS_BOTH],
                  -branch->region.limits[i].constant);
    }
}

static void remark_on_quantile(fb_formula *formula, const char *name, size_t index,
                               fb_quantile_of quantile)
{
    fb_remark(formula, "%s%zu is quantile(%s, %" PRId64 "/%" PRId64 ").", name, index + 1,
              set_names[quantile.set], quantile.q.top, quantile.q.bottom);
}

static void add_marks(fb_question *question, fb_term **quantiles)
{
    const fb_pattern *pattern = question->pattern;
    for (size_t i = 0; i < pattern->branch->quantile_count; i++)
        remark_on_quantile(&question->formula, "mark", pattern->mark_of[i],
                           pattern->branch->quantiles[i]);
    for (size_t mark = 0; mark < pattern->mark_count; mark++) {
        question->marks[mark] = fb_unknown(&question->formula, FB_LENGTH, "mark%zu", mark + 1);
        if (mark > 0)
            fb_require(fb_at_most(question->marks[mark - 1], question->marks[mark]));
    }
    for (size_t i = 0; i < pattern->branch->quantile_count; i++)
        quantiles[i] = question->marks[pattern->mark_of[i]];
}

static void add_group(fb_question *question, size_t interval, fb_class approves, mpq_srcptr amount)
{
    fb_formula *formula = &question->formula;
    fb_symbolic_group *group = &question->groups[question->group_count++];
    size_t number = question->group_count;
    size_t mark = interval / 2;
    *group = (fb_symbolic_group){.approves = approves, .interval = interval, .amount = amount};
    fb_remark(formula, "Group %zu approves %s.", number, fb_class_names[approves]);
    if (amount == NULL)
        group->count = fb_unknown(formula, FB_COUNT, "count%zu", number);
    if (interval % 2 == 1) {
        group->position = fb_named(question->marks[mark], "x%zu", number);
        return;
    }
    group->position = fb_unknown(formula, FB_LENGTH, "x%zu", number);
    if (mark > 0)
        fb_require(fb_at_most(question->marks[mark - 1], group->position));
    if (mark < question->pattern->mark_count)
        fb_require(fb_at_most(group->position, question->marks[mark]));
}

/* Where amount are unknowns, an interval has a group for each draw, whose worst-off agent it may
 * be.
 */
static void add_groups(fb_question *question)
{
    const fb_pattern *pattern = question->pattern;
    for (size_t interval = 0; interval <= 2 * pattern->mark_count; interval++)
        for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++) {
            mpq_srcptr amount =
                pattern->amounts == NULL ? NULL : &pattern->amounts[fb_cell_of(interval, c)];
            size_t copies = interval % 2 == 0 ? pattern->branch->draw_count : 1;
            copies = amount != NULL ? mpq_sgn(amount) > 0
                                    : copies * (pattern->branch->region.classes >> c & 1);
            for (size_t i = 0; i < copies; i++)
                add_group(question, interval, c, amount);
        }
}

static fb_term *cost_of(const fb_question *question, const fb_symbolic_group *group,
                        const fb_symbolic_layout *layout)
{
    return fb_symbolic_cost(&question->geometry, group->approves, group->position, layout);
}

static fb_term *by_chance(const fb_branch *branch, size_t draw, fb_term *term)
{
    return fb_times_fraction(branch->draws[draw].chance.top, branch->draws[draw].chance.bottom,
                             term);
}

static void add_up_social(fb_question *question, const fb_symbolic_layout *draws,
                          const fb_symbolic_layout *best)
{
    const fb_branch *branch = question->pattern->branch;
    for (size_t i = 0; i < question->group_count; i++) {
        const fb_symbolic_group *group = &question->groups[i];
        fb_term *expected = NULL;
        for (size_t k = 0; k < branch->draw_count; k++)
            expected = fb_plus(expected, by_chance(branch, k, cost_of(question, group, &draws[k])));
        question->numerator = fb_plus(question->numerator, fb_times(group->amount, expected));
        question->denominator =
            fb_plus(question->denominator, fb_times(group->amount, cost_of(question, group, best)));
    }
}

/* The K largest of some costs sum to at most K * level + the sum of what each has above the level,
 * and to exactly that at the right level. */
static void add_up_top_any(fb_question *question, const fb_symbolic_layout *draws,
                           const fb_symbolic_layout *best)
{
    fb_formula *formula = &question->formula;
    const fb_branch *branch = question->pattern->branch;
    fb_remark(formula, "K is the amount of the groups that are counted.");
    fb_term *zero = fb_number(formula, FB_LENGTH, 0, 1);
    fb_term *level = fb_unknown(formula, FB_LENGTH, "level");
    fb_require(fb_at_most(zero, level));
    for (size_t i = 0; i < question->group_count; i++) {
        fb_symbolic_group *group = &question->groups[i];
        fb_term *paid = NULL;
        fb_term *allowed =
            fb_apply(FB_LARGER, fb_apply(FB_MINUS, cost_of(question, group, best), level), zero);
        for (size_t k = 0; k < branch->draw_count; k++) {
            fb_term *counts = group->is_counted[k] =
                fb_unknown(formula, FB_TRUTH, "counted%zu_in_draw%zu", i + 1, k + 1);
            paid =
                fb_plus(paid, by_chance(branch, k,
                                        fb_if(counts, cost_of(question, group, &draws[k]), zero)));
            allowed = fb_plus(allowed, by_chance(branch, k, fb_if(counts, level, zero)));
        }
        question->numerator = fb_plus(question->numerator, fb_times(group->amount, paid));
        question->denominator = fb_plus(question->denominator, fb_times(group->amount, allowed));
    }
}

static void require_counts(fb_question *question)
{
    fb_counted_group groups[FB_COUNT_OF(question->groups)] = {{0}};
    for (size_t i = 0; i < question->group_count; i++)
        groups[i] = (fb_counted_group){question->groups[i].approves, question->groups[i].interval,
                                       question->groups[i].count};
    fb_require_pattern_counts(&question->formula, question->pattern, groups, question->group_count,
                              question->topic.agents);
}

static void add_up_max(fb_question *question, const fb_symbolic_layout *draws,
                       const fb_symbolic_layout *best)
{
    fb_formula *formula = &question->formula;
    const fb_branch *branch = question->pattern->branch;
    fb_term *nobody = fb_number(formula, FB_COUNT, 0, 1);
    require_counts(question);
    fb_remark(formula, "Nobody pays more than best_max in the other layout.");
    question->denominator = fb_unknown(formula, FB_LENGTH, "best_max");
    for (size_t i = 0; i < question->group_count; i++) {
        const fb_symbolic_group *group = &question->groups[i];
        fb_require(fb_or(fb_at_most(group->count, nobody),
                         fb_at_most(cost_of(question, group, best), question->denominator)));
    }
    for (size_t k = 0; k < branch->draw_count; k++) {
        fb_remark(formula, "Somebody pays at least draw%zu_max in that draw.", k + 1);
        fb_term *largest = fb_unknown(formula, FB_LENGTH, "draw%zu_max", k + 1);
        fb_require(fb_at_most(fb_number(formula, FB_LENGTH, 0, 1), largest));
        fb_term *is_reached = NULL;
        for (size_t i = 0; i < question->group_count; i++) {
            const fb_symbolic_group *group = &question->groups[i];
            is_reached =
                fb_or(is_reached, fb_and(fb_less(nobody, group->count),
                                         fb_at_most(largest, cost_of(question, group, &draws[k]))));
        }
        fb_require(is_reached);
        question->numerator = fb_plus(question->numerator, by_chance(branch, k, largest));
    }
}

void fb_pose_ratio_question(fb_question *question, fb_topic topic, const fb_pattern *pattern,
                            mpq_srcptr bound, bool keeps_sites_apart)
{
    fb_term *quantiles[FB_MOST_QUANTILES] = {0};
    start(question, topic, pattern->branch);
    question->pattern = pattern;
    add_marks(question, quantiles);
    add_groups(question);
    fb_remark(&question->formula, "The rule's layout in each draw, and any other.");
    const fb_symbolic_layout *draws =
        fb_add_draws(&question->geometry, pattern->branch, quantiles, "draw");
    const fb_symbolic_layout *best = fb_add_free_layout(&question->geometry, "best");
    fb_require_nearest(&question->geometry, keeps_sites_apart);
    if (topic.subject == FB_ABOUT_SOCIAL)
        add_up_social(question, draws, best);
    else if (topic.subject == FB_ABOUT_MAX)
        add_up_max(question, draws, best);
    else
        add_up_top_any(question, draws, best);
    question->numerator = fb_named(question->numerator, "cost");
    question->denominator = fb_named(question->denominator, "best_cost");
    fb_remark(&question->formula, "The bound is broken.");
    fb_require(fb_less(fb_times(bound, question->denominator), question->numerator));
}

/* With her among them, a quantile is her report, held between two of the other agents. */
static void add_clamped_quantile(fb_formula *formula, fb_quantile_of quantile, size_t index,
                                 fb_term *const reports[2],
                                 fb_term *quantiles[2][FB_MOST_QUANTILES])
{
    fb_term *low = quantile.q.top == 0 ? NULL : fb_unknown(formula, FB_LENGTH, "low%zu", index + 1);
    fb_term *high = quantile.q.top == quantile.q.bottom
                        ? NULL
                        : fb_unknown(formula, FB_LENGTH, "high%zu", index + 1);
    if (low != NULL && high != NULL)
        fb_require(fb_at_most(low, high));
    for (size_t view = 0; view < 2; view++)
        quantiles[view][index] =
            fb_named(fb_apply(FB_SMALLER, fb_apply(FB_LARGER, reports[view], low), high), "%s%zu",
                     view == 0 ? "quantile" : "moved", index + 1);
}

static void require_known_order(const fb_branch *branch, fb_term *const *quantiles)
{
    for (size_t a = 0; a < branch->quantile_count; a++)
        for (size_t b = 0; b < branch->quantile_count; b++)
            if (a != b && fb_always_precedes(branch->quantiles[a], branch->quantiles[b]))
                fb_require(fb_at_most(quantiles[a], quantiles[b]));
}

void fb_pose_lie_question(fb_question *question, fb_topic topic, const fb_branch *branch,
                          fb_class liar)
{
    fb_formula *formula = &question->formula;
    start(question, topic, branch);
    fb_remark(formula, "An agent at x who approves %s says that she is at report.",
              fb_class_names[liar]);
    fb_term *reports[2];
    reports[0] = fb_unknown(formula, FB_LENGTH, "x");
    reports[1] = fb_unknown(formula, FB_LENGTH, "report");
    fb_term *quantiles[2][FB_MOST_QUANTILES] = {{0}};
    for (size_t i = 0; i < branch->quantile_count; i++) {
        remark_on_quantile(formula, "quantile", i, branch->quantiles[i]);
        if (branch->quantiles[i].set >> liar & 1)
            add_clamped_quantile(formula, branch->quantiles[i], i, reports, quantiles);
        else
            quantiles[0][i] = quantiles[1][i] =
                fb_unknown(formula, FB_LENGTH, "quantile%zu", i + 1);
    }
    fb_term *costs[2] = {NULL, NULL};
    for (size_t view = 0; view < 2; view++) {
        require_known_order(branch, quantiles[view]);
        const fb_symbolic_layout *draws = fb_add_draws(&question->geometry, branch, quantiles[view],
                                                       view == 0 ? "truthful" : "lying");
        for (size_t k = 0; k < branch->draw_count; k++)
            costs[view] = fb_plus(costs[view], by_chance(branch, k,
                                                         fb_symbolic_cost(&question->geometry, liar,
                                                                          reports[0], &draws[k])));
    }
    fb_require_nearest(&question->geometry, false);
    fb_remark(formula, "She gains.");
    fb_require(fb_less(costs[1], costs[0]));
}
