#include "verifier/whole_domain.h"

#include "formats/fields.h"
#include "support/caller.h"

static bool add_types(const fb_node *node, fb_whole_domain *self, size_t g)
{
    fb_bound_setting *setting = &self->profiles.setting;
    size_t *count = &self->type_counts[g];
    uint8_t point = 0;
    if (!fb_read_setting_point(node, setting, &point))
        return false;
    for (size_t i = 0; i < *count; i++)
        if (self->types[g][i].point == point)
            return fb_fail_at(node->where, "the group has this position twice; leave out one");
    for (size_t approves = 0; approves < FB_CLASS_COUNT; approves++)
        if (setting->lie != FB_LIE_POSITION || approves == setting->approves[g])
            self->types[g][(*count)++] = (fb_type){point, (uint8_t)approves};
    return true;
}

bool fb_read_whole_domain(const fb_node *root, fb_graph_reader read_graph_file,
                          fb_whole_domain *domain)
{
    static const char *const keys[] = {FB_SETTING_KEYS};
    fb_bound_setting *setting = &domain->profiles.setting;
    if (!fb_check_keys(root, "candidates: [0, 2]", keys, FB_COUNT_OF(keys)) ||
        !fb_read_setting(root, read_graph_file, true, setting))
        return false;
    size_t most =
        setting->lie == FB_LIE_POSITION ? FB_SETTING_POINTS : FB_MOST_TYPES / FB_CLASS_COUNT;
    for (size_t g = 0; g < setting->group_count; g++) {
        const fb_node *list = fb_required_list(fb_field(root, "groups")->items[g], "positions",
                                               "[0, 0.9, 1.1, 2]", 1, most);
        if (list == NULL)
            return false;
        for (size_t i = 0; i < list->count; i++)
            if (!add_types(list->items[i], domain, g))
                return false;
    }
    return fb_list_outcomes(&domain->profiles);
}

static bool list_profiles(fb_whole_domain *self)
{
    fb_profiles *profiles = &self->profiles;
    size_t groups = profiles->setting.group_count;
    profiles->count = 1;
    for (size_t g = 0; g < groups; g++)
        profiles->count *= self->type_counts[g];
    profiles->items =
        fb_arena_allocate(&profiles->setting.pool.arena, profiles->count, sizeof *profiles->items);
    for (size_t i = 0; profiles->items != NULL && i < profiles->count; i++)
        for (size_t g = 0, rest = i; g < groups; rest /= self->type_counts[g++])
            profiles->items[i].types[g] = self->types[g][rest % self->type_counts[g]];
    return profiles->items != NULL;
}

/* NULL `values` are all 1. */
static void set_mean(mpq_ptr mean, const fb_profiles *profiles, mpq_srcptr chances, size_t profile,
                     mpq_srcptr values)
{
    mpq_set_ui(mean, 0, 1);
    chances += profile * profiles->outcome_count;
    for (size_t o = 0; o < profiles->outcome_count; o++)
        if (values == NULL)
            mpq_add(mean, mean, &chances[o]);
        else if (mpq_sgn(&chances[o]) != 0)
            fb_add_product(mean, &chances[o], &values[o]);
}

static bool is_truthful_in(const fb_whole_domain *self, mpq_srcptr chances, size_t profile,
                           mpq_ptr means)
{
    const fb_profiles *profiles = &self->profiles;
    int sign = profiles->setting.model.is_obnoxious ? -1 : 1;
    for (size_t g = 0, stride = 1; g < profiles->setting.group_count;
         stride *= self->type_counts[g++]) {
        mpq_srcptr costs = fb_cost_of_type(profiles, profiles->items[profile].types[g], 0);
        size_t other = profile - profile / stride % self->type_counts[g] * stride;
        set_mean(&means[0], profiles, chances, profile, costs);
        for (size_t i = 0; i < self->type_counts[g]; i++, other += stride) {
            set_mean(&means[1], profiles, chances, other, costs);
            if (fb_lying_group(profiles, profile, other) == g &&
                sign * mpq_cmp(&means[1], &means[0]) < 0)
                return false;
        }
    }
    return true;
}

/* False if it is infinite. */
static bool set_ratio(mpq_ptr ratio, const fb_rating *rating, mpq_srcptr mean)
{
    mpq_srcptr bottom = rating->is_maximised ? mean : rating->optimum;
    mpq_set_ui(ratio, 1, 1);
    if (!rating->applies || mpq_equal(mean, rating->optimum))
        return true;
    if (mpq_sgn(bottom) > 0)
        mpq_div(ratio, rating->is_maximised ? rating->optimum : mean, bottom);
    return mpq_sgn(bottom) > 0;
}

static bool judge_goals(fb_profiles *profiles, mpq_srcptr chances, size_t profile,
                        fb_rating *rating, fb_table_verdict *verdict)
{
    const fb_bound_setting *setting = &profiles->setting;
    mpq_ptr ratio = verdict->ratio + 1;
    mpq_ptr spare = verdict->ratio + 2;
    for (size_t i = 0; verdict->is_valid && i < setting->goal_count; i++) {
        if (!fb_rate_profile(profiles, &setting->goals[i], profile, rating) ||
            !fb_check_has_mean(setting, &setting->goals[i], rating))
            return false;
        set_mean(spare, profiles, chances, profile, rating->values);
        verdict->is_valid = set_ratio(ratio, rating, spare);
        fb_set_power(spare, setting->goals[i].ratio, rating->power);
        int order = i == 0 ? -1 : mpq_cmp(ratio, spare);
        verdict->is_valid &= order < 0 || (order == 0 && setting->has_lotteries);
        if (i > 0)
            continue;
        fb_set_power(spare, verdict->ratio, rating->power);
        fb_set_power(spare + 1, ratio, verdict->power);
        if (mpq_cmp(spare + 1, spare) > 0) {
            mpq_set(verdict->ratio, ratio);
            verdict->power = rating->power;
        }
    }
    return fb_may_continue();
}

bool fb_check_table(fb_whole_domain *domain, mpq_srcptr chances, fb_table_verdict *verdict)
{
    fb_profiles *profiles = &domain->profiles;
    fb_rating rating = {0};
    *verdict = (fb_table_verdict){true, fb_fractions(&profiles->setting.pool, 4), 1};
    if (verdict->ratio == NULL || !list_profiles(domain))
        return false;
    mpq_ptr scratch = verdict->ratio + 1;
    mpq_set_ui(verdict->ratio, 1, 1);
    for (size_t i = 0; i < profiles->count * profiles->outcome_count; i++)
        verdict->is_valid &= mpq_sgn(&chances[i]) >= 0;
    for (size_t i = 0; verdict->is_valid && i < profiles->count; i++) {
        set_mean(scratch, profiles, chances, i, NULL);
        verdict->is_valid =
            mpq_cmp_ui(scratch, 1, 1) == 0 && is_truthful_in(domain, chances, i, scratch);
        if (!judge_goals(profiles, chances, i, &rating, verdict))
            return false;
    }
    return true;
}
