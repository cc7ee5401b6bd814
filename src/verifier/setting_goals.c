/* The keys of a setting that say what is asked of a mechanism. */
#include "formats/fields.h"
#include "notation/read_objective.h"
#include "support/names.h"
#include "verifier/setting.h"

static bool read_objective(const fb_node *node, const fb_bound_setting *self,
                           fb_objective *objective)
{
    bool is_named = node->kind == FB_SCALAR && !fb_is_yaml_name(node->text);
    return (is_named ? fb_at_node(node, fb_parse_objective_exactly(node->text, objective))
                     : fb_read_objective(node, objective)) &&
           fb_at_node(node, fb_check_suits(*objective, &self->model));
}

static bool check_has_prediction(const fb_node *node, const fb_bound_setting *self)
{
    return self->model.has_prediction ||
           fb_fail_at(node->where, "this needs a prediction; add 'prediction: [0, 2]' to a file, "
                                   "or --prediction to a search");
}

static bool read_error(const fb_node *node, fb_bound_setting *self)
{
    fb_goal *goal = &self->goals[0];
    if (node == NULL)
        return true;
    goal->error_text = node->text;
    if (!check_has_prediction(node, self) || !fb_read_exact(node, goal->error))
        return false;
    return mpq_sgn(goal->error) == 0 ||
           (mpq_sgn(goal->error) > 0 && !fb_has_formula(goal->objective)) ||
           fb_fail_at(node->where, "an error is 0, or for the social, max and top objectives any "
                                   "positive number; write such a one");
}

static bool read_limit(const fb_node *key, const fb_node *ratio, fb_bound_setting *self)
{
    fb_goal *goal = &self->goals[self->goal_count - 1];
    bool is_consistency = fb_same_name(key->text, "consistency");
    goal->name = key->text;
    goal->ratio_text = ratio->text;
    goal->objective = self->goals[0].objective;
    goal->error_text = is_consistency ? "0" : NULL;
    if (fb_is_yaml_name(key->text))
        return fb_fail_at(key->where, "a limit is on a built-in objective; make yours the "
                                      "'objective', and limit the other");
    return (is_consistency || fb_same_name(key->text, "robustness")
                ? check_has_prediction(key, self)
                : read_objective(key, self, &goal->objective)) &&
           fb_read_exact(ratio, goal->ratio) &&
           (mpq_cmp_ui(goal->ratio, 1, 1) > 0 ||
            fb_fail_at(ratio->where, "no ratio is below this; write one above 1, such as 1.01"));
}

static bool add_goal(fb_bound_setting *self)
{
    fb_goal *goal = &self->goals[self->goal_count++];
    goal->ratio = fb_fractions(&self->pool, 1);
    goal->error = fb_fractions(&self->pool, 1);
    return goal->ratio != NULL && goal->error != NULL;
}

bool fb_read_first_goal(const fb_node *root, fb_bound_setting *setting)
{
    const fb_node *objective = fb_required_field(root, "objective", "social");
    return objective != NULL && add_goal(setting) &&
           read_objective(objective, setting, &setting->goals[0].objective) &&
           read_error(fb_field(root, "error"), setting);
}

bool fb_read_demands(const fb_node *root, fb_bound_setting *setting)
{
    const fb_node *limits = fb_field(root, "subject_to");
    const fb_node *lie = fb_field(root, "lie");
    size_t kind = FB_LIE_POSITION;
    if (!fb_read_flag(fb_field(root, "lotteries"), &setting->has_lotteries) ||
        !fb_read_name(lie, "lie", fb_lie_names, FB_LIE_KINDS, &kind) ||
        (limits != NULL && !fb_check_mapping(limits, "{max: 3.99}")))
        return false;
    setting->lie = (fb_lie_kind)kind;
    if (setting->lie != FB_LIE_POSITION && setting->model.facilities == 1)
        return fb_fail_at(lie->where,
                          "with one facility there are no approvals to lie about; leave out 'lie'");
    if (limits != NULL && limits->count >= FB_SETTING_GOALS)
        return fb_fail_at(limits->where, "there are too many limits; write at most %d",
                          FB_SETTING_GOALS - 1);
    for (size_t i = 0; limits != NULL && i < limits->count; i++)
        if (!add_goal(setting) ||
            !read_limit(limits->items[2 * i], limits->items[2 * i + 1], setting))
            return false;
    return true;
}
