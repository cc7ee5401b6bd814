#include "proof/question.h"
#include "model/measure.h"

#include <inttypes.h>

static const char *const set_names[FB_EVERYONE + 1] = {
    "nobody", "only_f1",        "only_f2",        "only_f1 + only_f2",
    "both",   "only_f1 + both", "only_f2 + both", "everyone"};

void fb_start_question(fb_question *question, fb_topic topic, const fb_branch *branch)
{
    fb_formula *formula = &question->formula;
    fb_formula_start(formula);
    question->geometry = (fb_geometry){formula, topic.model, topic.variant};
    question->topic = topic;
    question->group_count = 0;
    question->numerator = question->denominator = NULL;
    if (branch != NULL)
        fb_remark(formula, "%s %zu, where the class sizes have",
                  topic.rule->is_by_quantiles ? "Case" : "From case", branch->region.case_number);
    for (size_t i = 0; branch != NULL && i < branch->region.limit_count; i++) {
        const int64_t *weight = branch->region.limits[i].weight;
        fb_remark(formula,
                  "  %" PRId64 " only_f1 %+" PRId64 " only_f2 %+" PRId64 " both >= %" PRId64,
                  weight[FB_CLASS_F1], weight[FB_CLASS_F2], weight[FB_CLASS_BOTH],
                  -branch->region.limits[i].constant);
    }
    fb_fix_sites(&question->geometry, topic.sites);
    for (size_t i = 0; topic.model.has_prediction && i < topic.model.facilities; i++)
        question->geometry.prediction[i] =
            fb_add_position(&question->geometry, "prediction", i + 1);
}

void fb_remark_on_quantile(fb_formula *formula, const char *name, size_t index,
                           fb_quantile_of quantile)
{
    fb_remark(formula, "%s%zu is quantile(%s, %" PRId64 "/%" PRId64 ").", name, index + 1,
              set_names[quantile.set], quantile.q.top, quantile.q.bottom);
}

void fb_require_known_order(const fb_branch *branch, fb_term *const *quantiles)
{
    for (size_t a = 0; a < branch->quantile_count; a++)
        for (size_t b = 0; b < branch->quantile_count; b++)
            if (a != b && fb_always_precedes(branch->quantiles[a], branch->quantiles[b]))
                fb_require(fb_at_most(quantiles[a], quantiles[b]));
}

void fb_write_out_agents(fb_question *question, const size_t size[FB_CLASS_COUNT],
                         fb_agent_terms *agents)
{
    fb_formula *formula = &question->formula;
    *agents = (fb_agent_terms){0};
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++) {
        if (size[c] > 0)
            fb_remark(formula, "Agents %zu to %zu approve %s.", question->group_count + 1,
                      question->group_count + size[c], fb_class_names[c]);
        for (size_t i = 0; i < size[c]; i++) {
            fb_term *position = agents->agents[c][i] =
                fb_add_position(&question->geometry, "x", question->group_count + 1);
            question->groups[question->group_count++] = (fb_symbolic_group){
                c, c, .position = position, .amount = fb_number(formula, FB_LENGTH, 1, 1)->value};
            fb_require(i == 0 ? NULL : fb_at_most(agents->agents[c][i - 1], position));
        }
        agents->size[c] = agents->in_order[c] = size[c];
    }
}
