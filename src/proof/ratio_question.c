#include "proof/ratio_question.h"
#include "model/measure.h"
#include "proof/count_limits.h"
#include "support/simple_fraction.h"

static void add_marks(fb_question *question, fb_term **quantiles)
{
    const fb_pattern *pattern = question->pattern;
    for (size_t i = 0; i < pattern->branch->quantile_count; i++)
        fb_remark_on_quantile(&question->formula, "mark", pattern->mark_of[i],
                              pattern->branch->quantiles[i]);
    for (size_t mark = 0; mark < pattern->mark_count; mark++) {
        question->marks[mark] = fb_add_position(&question->geometry, "mark", mark + 1);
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
    group->position = fb_add_position(&question->geometry, "x", number);
    if (mark > 0)
        fb_require(fb_at_most(question->marks[mark - 1], group->position));
    if (mark < question->pattern->mark_count)
        fb_require(fb_at_most(group->position, question->marks[mark]));
}

/* Where counts are unknowns, an interval has a group for each layout of a lottery, whose worst-off
 * agent it may be.
 */
static void add_groups(fb_question *question)
{
    const fb_pattern *pattern = question->pattern;
    for (size_t interval = 0; interval <= 2 * pattern->mark_count; interval++)
        for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++) {
            mpq_srcptr amount =
                pattern->amounts == NULL ? NULL : &pattern->amounts[fb_cell_of(interval, c)];
            size_t copies = interval % 2 == 0 ? pattern->branch->most_layouts : 1;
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

static void add_up_social(fb_question *question, const fb_symbolic_outcome *outcome,
                          const fb_symbolic_layout *best)
{
    for (size_t i = 0; i < question->group_count; i++) {
        const fb_symbolic_group *group = &question->groups[i];
        question->numerator =
            fb_plus(question->numerator,
                    fb_times(group->amount, fb_expected_term(&question->geometry, outcome,
                                                             group->approves, group->position)));
        question->denominator =
            fb_plus(question->denominator, fb_times(group->amount, cost_of(question, group, best)));
    }
}

/* The K largest of some costs sum to at most K * level + the sum of what each has above the level,
 * and to exactly that at the right level. */
static void add_up_top_any(fb_question *question, const fb_symbolic_outcome *outcome,
                           const fb_symbolic_layout *best)
{
    fb_formula *formula = &question->formula;
    fb_remark(formula, "K is the size of the groups that are counted.");
    fb_term *zero = fb_number(formula, FB_LENGTH, 0, 1);
    fb_term *level = fb_unknown(formula, FB_LENGTH, "level");
    fb_require(fb_at_most(zero, level));
    for (size_t i = 0; i < question->group_count; i++) {
        fb_symbolic_group *group = &question->groups[i];
        fb_term *paid = NULL;
        fb_term *allowed =
            fb_apply(FB_LARGER, fb_apply(FB_MINUS, cost_of(question, group, best), level), zero);
        group->is_counted = fb_number(formula, FB_TRUTH, 0, 1);
        for (size_t k = outcome->count; k-- > 0;) {
            const fb_symbolic_layout *layout = &outcome->layouts[k];
            fb_term *counts =
                fb_unknown(formula, FB_TRUTH, "counted%zu_in_layout%zu", i + 1, k + 1);
            group->is_counted = fb_if(layout->guard, counts, group->is_counted);
            paid = fb_plus(
                paid, fb_by_chance(layout, fb_if(counts, cost_of(question, group, layout), zero)));
            allowed = fb_plus(allowed, fb_by_chance(layout, fb_if(counts, level, zero)));
        }
        question->numerator =
            fb_plus(question->numerator, fb_times(group->amount, paid == NULL ? zero : paid));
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

/* Whether the first cost, or utility, is no worse than the second. */
static fb_term *is_as_good(const fb_question *question, fb_term *a, fb_term *b)
{
    return question->topic.model.is_obnoxious ? fb_at_most(b, a) : fb_at_most(a, b);
}

static void add_up_worst_off(fb_question *question, const fb_symbolic_outcome *outcome,
                             const fb_symbolic_layout *best)
{
    fb_formula *formula = &question->formula;
    fb_term *nobody = fb_number(formula, FB_COUNT, 0, 1);
    require_counts(question);
    fb_remark(formula, "Nobody is worse off than best_max in the other layout.");
    question->denominator = fb_unknown(formula, FB_LENGTH, "best_max");
    for (size_t i = 0; i < question->group_count; i++) {
        const fb_symbolic_group *group = &question->groups[i];
        fb_require(
            fb_or(fb_at_most(group->count, nobody),
                  is_as_good(question, cost_of(question, group, best), question->denominator)));
    }
    for (size_t k = 0; k < outcome->count; k++) {
        const fb_symbolic_layout *layout = &outcome->layouts[k];
        fb_remark(formula, "Somebody is no better off than layout%zu_max in that layout.", k + 1);
        fb_term *largest = fb_unknown(formula, FB_LENGTH, "layout%zu_max", k + 1);
        fb_require(fb_at_most(fb_number(formula, FB_LENGTH, 0, 1), largest));
        fb_term *is_reached = NULL;
        for (size_t i = 0; i < question->group_count; i++) {
            const fb_symbolic_group *group = &question->groups[i];
            is_reached =
                fb_or(is_reached,
                      fb_and(fb_less(nobody, group->count),
                             is_as_good(question, largest, cost_of(question, group, layout))));
        }
        fb_require(fb_implies(layout->guard, is_reached));
        question->numerator = fb_plus(question->numerator, fb_by_chance(layout, largest));
    }
}

/* Of agents who are written out. Each cost sinks through the list of the largest so far. */
static fb_term *sum_of_largest(const fb_question *question, const fb_symbolic_layout *layout)
{
    size_t counted = question->pattern->counted;
    fb_operator worse = question->topic.model.is_obnoxious ? FB_SMALLER : FB_LARGER; /* of one */
    fb_term *largest[FB_MOST_WRITTEN_AGENTS] = {0};
    for (size_t i = 0; i < question->group_count; i++) {
        fb_term *sinking = fb_shared(cost_of(question, &question->groups[i], layout));
        for (size_t k = 0; k < counted && k <= i; k++) {
            fb_term *held = largest[k];
            largest[k] = fb_shared(fb_apply(worse, held, sinking));
            sinking =
                k + 1 < counted && k < i ? fb_shared(fb_apply(FB_SMALLER, held, sinking)) : NULL;
        }
    }
    fb_term *total = NULL;
    for (size_t k = 0; k < counted; k++)
        total = fb_plus(total, largest[k]);
    return total;
}

static void add_up_largest(fb_question *question, const fb_symbolic_outcome *outcome,
                           const fb_symbolic_layout *best)
{
    for (size_t k = 0; k < outcome->count; k++)
        question->numerator = fb_plus(
            question->numerator,
            fb_by_chance(&outcome->layouts[k], sum_of_largest(question, &outcome->layouts[k])));
    question->denominator = sum_of_largest(question, best);
}

static bool add_outcome(fb_question *question, fb_symbolic_outcome *outcome)
{
    const fb_pattern *pattern = question->pattern;
    if (pattern->branch == NULL) {
        fb_agent_terms agents;
        fb_write_out_agents(question, pattern->size, &agents);
        return fb_follow_symbolically(question->topic.rule, &question->geometry, &agents, outcome);
    }
    fb_term *quantiles[FB_MOST_QUANTILES] = {0};
    add_marks(question, quantiles);
    add_groups(question);
    return fb_follow_branch(question->topic.rule, pattern->branch, quantiles, &question->geometry,
                            outcome);
}

static void require_prediction_near(fb_question *question, const fb_symbolic_layout *best)
{
    const fb_model_spec *model = &question->topic.model;
    fb_formula *formula = &question->formula;
    size_t counted = question->pattern->branch == NULL ? question->pattern->counted : 1;
    mpq_t error;
    mpq_init(error);
    fb_set_printed_fraction(error, model->most_error);
    fb_term *reach =
        model->most_error == 0
            ? fb_number(formula, FB_LENGTH, 0, 1)
            : fb_times_fraction(1, (int64_t)counted, fb_times(error, question->denominator));
    mpq_clear(error);
    fb_remark(formula, "The prediction is this near to the other layout.");
    for (size_t i = 0; i < model->facilities; i++)
        fb_require(
            fb_at_most(fb_term_distance(question->geometry.prediction[i], best->at[i]), reach));
}

bool fb_pose_ratio_question(fb_question *question, fb_topic topic, const fb_pattern *pattern,
                            mpq_srcptr bound, bool keeps_sites_apart)
{
    fb_formula *formula = &question->formula;
    fb_start_question(question, topic, pattern->branch);
    question->pattern = pattern;
    fb_symbolic_outcome outcome;
    if (!add_outcome(question, &outcome))
        return false;
    fb_remark(formula, "Any other layout.");
    fb_symbolic_layout best = fb_add_free_layout(&question->geometry);
    question->outcome = outcome;
    question->best = best;
    fb_require_sites(&question->geometry, keeps_sites_apart);
    if (pattern->branch == NULL)
        (pattern->counted == topic.agents ? add_up_social : add_up_largest)(question, &outcome,
                                                                            &best);
    else if (topic.subject == FB_ABOUT_SOCIAL)
        add_up_social(question, &outcome, &best);
    else
        (topic.subject == FB_ABOUT_MAX ? add_up_worst_off : add_up_top_any)(question, &outcome,
                                                                            &best);
    if (question->numerator == NULL || question->denominator == NULL)
        return fb_fail_system("the rule has no outcome to ask about");
    question->numerator = fb_named(question->numerator, "cost");
    question->denominator = fb_named(question->denominator, "best_cost");
    if (topic.model.limits_error)
        require_prediction_near(question, &best);
    if (topic.model.is_obnoxious) {
        fb_term *best_utility = question->denominator;
        question->denominator = question->numerator;
        question->numerator = best_utility;
    }
    fb_remark(formula, "The bound is broken.");
    fb_require(fb_less(fb_times(bound, question->denominator), question->numerator));
    return fb_formula_ok(formula);
}
