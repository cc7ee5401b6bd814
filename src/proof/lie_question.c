#include "proof/lie_question.h"
#include "model/measure.h"

static void require_gain(const fb_topic *topic, fb_term *honest, fb_term *lying)
{
    fb_require(topic->model.is_obnoxious ? fb_less(honest, lying) : fb_less(lying, honest));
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

bool fb_pose_lie_question(fb_question *question, fb_topic topic, const fb_branch *branch,
                          fb_class liar)
{
    fb_formula *formula = &question->formula;
    fb_geometry *geometry = &question->geometry;
    fb_start_question(question, topic, branch);
    fb_remark(formula, "An agent at x1 who approves %s says that she is at report1.",
              fb_class_names[liar]);
    fb_term *reports[2];
    reports[0] = fb_add_position(geometry, "x", 1);
    reports[1] = fb_add_position(geometry, "report", 1);
    fb_term *quantiles[2][FB_MOST_QUANTILES] = {{0}};
    for (size_t i = 0; i < branch->quantile_count; i++) {
        fb_remark_on_quantile(formula, "quantile", i, branch->quantiles[i]);
        if (branch->quantiles[i].set >> liar & 1)
            add_clamped_quantile(formula, branch->quantiles[i], i, reports, quantiles);
        else
            quantiles[0][i] = quantiles[1][i] = fb_add_position(geometry, "quantile", i + 1);
    }
    fb_term *costs[2] = {NULL, NULL};
    for (size_t view = 0; view < 2; view++) {
        fb_symbolic_outcome outcome;
        fb_require_known_order(branch, quantiles[view]);
        if (!fb_follow_branch(topic.rule, branch, quantiles[view], geometry, &outcome))
            return false;
        fb_require(outcome.fails == NULL ? NULL : fb_not(outcome.fails));
        costs[view] = fb_expected_term(geometry, &outcome, liar, reports[0]);
    }
    fb_require_sites(geometry, false);
    fb_remark(formula, "She gains.");
    require_gain(&topic, costs[0], costs[1]);
    return fb_formula_ok(formula);
}

static void add_liar(fb_question *question, const fb_coalition *coalition, size_t liar,
                     fb_agent_terms views[2])
{
    size_t number = question->group_count + 1;
    fb_symbolic_group *group = &question->groups[question->group_count++];
    *group = (fb_symbolic_group){coalition->approves[liar], coalition->claims[liar]};
    fb_remark(&question->formula, "Agent %zu approves %s, and says that she approves %s.", number,
              fb_class_names[group->approves], fb_class_names[group->claims]);
    group->position = fb_add_position(&question->geometry, "x", number);
    group->report =
        coalition->moves ? fb_add_position(&question->geometry, "report", number) : group->position;
    views[0].agents[group->approves][views[0].size[group->approves]++] = group->position;
    views[1].agents[group->claims][views[1].size[group->claims]++] = group->report;
}

bool fb_pose_coalition_question(fb_question *question, fb_topic topic,
                                const fb_coalition *coalition)
{
    fb_geometry *geometry = &question->geometry;
    fb_agent_terms views[2];
    fb_symbolic_outcome outcomes[2];
    fb_start_question(question, topic, NULL);
    fb_write_out_agents(question, coalition->honest, &views[0]);
    views[1] = views[0];
    for (size_t i = 0; i < coalition->liars; i++)
        add_liar(question, coalition, i, views);
    for (size_t view = 0; view < 2; view++)
        if (!fb_follow_symbolically(topic.rule, geometry, &views[view], &outcomes[view]))
            return false;
    fb_require_sites(geometry, false);
    fb_remark(&question->formula, "Each liar gains.");
    for (size_t i = question->group_count - coalition->liars; i < question->group_count; i++) {
        const fb_symbolic_group *liar = &question->groups[i];
        fb_term *lying = fb_expected_term(geometry, &outcomes[1], liar->approves, liar->position);
        require_gain(&topic,
                     fb_expected_term(geometry, &outcomes[0], liar->approves, liar->position),
                     lying);
    }
    return fb_formula_ok(&question->formula);
}
