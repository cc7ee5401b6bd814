/* A rule at work on an instance. */
#include "model/ranks.h"
#include "rules/rule.h"
#include "support/rational.h"
#include "support/wide.h"

static bool holds(const fb_rule_case *chosen, const fb_instance *instance)
{
    bool ok = true;
    for (size_t i = 0; i < chosen->test_count; i++) {
        const fb_rule_test *test = &chosen->tests[i];
        fb_wide total = test->constant;
        for (size_t c = 0; c < FB_CLASS_COUNT; c++)
            total += (fb_wide)test->weight[c] * (int64_t)instance->size[c];
        ok &= fb_relation_holds(test->relation, (total > 0) - (total < 0));
    }
    return ok;
}

const fb_rule_case *fb_case_for(const fb_compiled_rule *rule, const fb_instance *instance)
{
    const fb_rule_case *cases = rule->cases[fb_major_facility(instance)];
    for (size_t i = 0; i < rule->case_count; i++)
        if (holds(&cases[i], instance))
            return &cases[i];
    return NULL;
}

/* NaN if the set is empty. */
static double quantile_of(fb_instance *instance, const fb_rule_term *term)
{
    size_t count = fb_members_of(instance, term->set);
    return count == 0 ? NAN
                      : fb_position_at_rank(instance, term->set, fb_rank_of(term->q, count) - 1);
}

static double point_of(fb_instance *instance, const fb_rule_step *step)
{
    double first = quantile_of(instance, &step->terms[0]);
    if (step->term_count == 1)
        return first;
    double mean = 0;
    bool are_equal = true; /* then rounding must not move the point off them */
    for (size_t i = 0; i < step->term_count; i++) {
        double position = quantile_of(instance, &step->terms[i]);
        fb_rational weight = step->terms[i].weight;
        mean += position / (double)weight.bottom * (double)weight.top;
        are_equal &= position == first;
    }
    return are_equal ? first : mean;
}

static bool is_same_quantile(const fb_rule_step *a, const fb_rule_step *b)
{
    return a->term_count + b->term_count == 2 && a->terms[0].set == b->terms[0].set &&
           a->terms[0].q.top == b->terms[0].q.top && a->terms[0].q.bottom == b->terms[0].q.bottom;
}

static bool add_draw(const fb_rule_draw *draw, bool is_lottery, fb_instance *instance,
                     fb_outcome *outcome)
{
    size_t order[FB_MAX_FACILITIES] = {draw->steps[0].facility};
    double points[FB_MAX_FACILITIES];
    points[0] = point_of(instance, &draw->steps[0]);
    if (isnan(points[0]))
        return fb_fail_system("the first facility's set is empty");
    for (size_t turn = 1; turn < instance->model.facilities; turn++) {
        const fb_rule_step *step = &draw->steps[turn];
        double point =
            is_same_quantile(step, step - 1) ? points[turn - 1] : point_of(instance, step);
        points[turn] = isnan(point) ? points[0] : point;
        order[turn] = step->facility;
    }
    fb_add_in_order(outcome, order, points,
                    is_lottery ? fb_rational_value(draw->chance) : FB_CERTAIN);
    return true;
}

bool fb_follow_rule(const fb_compiled_rule *rule, fb_instance *instance, fb_outcome *outcome)
{
    const fb_rule_case *chosen = fb_case_for(rule, instance);
    if (chosen == NULL)
        return fb_fail_system("no case holds");
    for (size_t i = 0; i < chosen->draw_count; i++)
        if (chosen->draws[i].chance.top > 0 &&
            !add_draw(&chosen->draws[i], chosen->is_lottery, instance, outcome))
            return false;
    return true;
}
