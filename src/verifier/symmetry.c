#include "verifier/symmetry.h"

static bool are_mirrored(const fb_bound_setting *setting, mpq_srcptr a, mpq_srcptr b)
{
    mpq_t sum;
    mpq_t ends;
    mpq_inits(sum, ends, NULL);
    mpq_add(sum, a, b);
    mpq_add(ends, &setting->sites[0], &setting->sites[setting->site_count - 1]);
    bool are = mpq_equal(sum, ends);
    mpq_clears(sum, ends, NULL);
    return are;
}

static bool may_exchange(const fb_bound_setting *setting)
{
    bool may = setting->model.facilities == 2 && setting->variant <= FB_VARIANT_MIN;
    for (size_t i = 0; i < setting->goal_count; i++)
        may = may && setting->goals[i].objective.kind < FB_OBJECTIVE_OWN;
    return may;
}

static bool may_mirror(const fb_bound_setting *setting)
{
    bool may = fb_is_on_line(&setting->model) && !setting->model.has_domain;
    for (size_t i = 0; i < setting->site_count; i++)
        may = may && are_mirrored(setting, &setting->sites[i],
                                  &setting->sites[setting->site_count - 1 - i]);
    return may;
}

static bool is_image(const fb_bound_setting *setting, unsigned symmetry, const fb_type *types,
                     size_t a, size_t b)
{
    bool changes_class =
        (symmetry & FB_EXCHANGE_FACILITIES) != 0 && types[a].approves != FB_CLASS_BOTH;
    return setting->counts[a] == setting->counts[b] &&
           mpq_equal(&setting->weights[a], &setting->weights[b]) &&
           types[b].approves == (changes_class ? FB_CLASS_F1 + FB_CLASS_F2 - types[a].approves
                                               : types[a].approves) &&
           ((symmetry & FB_MIRROR_LINE) != 0
                ? are_mirrored(setting, &setting->points[types[a].point],
                               &setting->points[types[b].point])
                : types[a].point == types[b].point);
}

bool fb_keeps_profile(const fb_profiles *profiles, unsigned symmetry, size_t profile)
{
    const fb_bound_setting *setting = &profiles->setting;
    if (setting->model.has_prediction ||
        ((symmetry & FB_EXCHANGE_FACILITIES) != 0 && !may_exchange(setting)) ||
        ((symmetry & FB_MIRROR_LINE) != 0 && !may_mirror(setting)))
        return false;
    bool is_taken[FB_SETTING_GROUPS] = {false};
    for (size_t a = 0; a < setting->group_count; a++) {
        size_t b = 0;
        while (b < setting->group_count &&
               (is_taken[b] || !is_image(setting, symmetry, profiles->items[profile].types, a, b)))
            b++;
        if (b == setting->group_count)
            return false;
        is_taken[b] = true;
    }
    return true;
}

fb_outcome_set fb_image_of(const fb_profiles *profiles, unsigned symmetry, fb_outcome_set outcomes)
{
    size_t last = profiles->setting.site_count - 1;
    fb_outcome_set image = 0;
    for (; outcomes != 0; outcomes &= outcomes - 1) {
        size_t sites[2];
        for (size_t i = 0; i < 2; i++) {
            size_t site =
                profiles->outcomes[fb_first_of(outcomes)][i ^ (symmetry & FB_EXCHANGE_FACILITIES)];
            sites[i] = (symmetry & FB_MIRROR_LINE) != 0 ? last - site : site;
        }
        for (size_t o = 0; o < profiles->outcome_count; o++)
            if (profiles->outcomes[o][0] == sites[0] && profiles->outcomes[o][1] == sites[1])
                image |= fb_only(o);
    }
    return image;
}
