#include "verifier/argument.h"

#include "formats/fields.h"
#include "support/caller.h"
#include "support/names.h"
#include "verifier/find_steps.h"

/* A position, or one with another class than the group's. */
static bool read_type(const fb_node *node, fb_bound_setting *setting, size_t group, fb_type *type)
{
    static const char *const keys[] = {"position", "approves"};
    fb_class approves = setting->approves[group];
    if (node->kind == FB_MAPPING) {
        if (!fb_check_keys(node, "{position: 2, approves: f1}", keys, FB_COUNT_OF(keys)) ||
            !fb_read_class(fb_field(node, "approves"), setting, &approves))
            return false;
        node = fb_required_field(node, "position", "2");
    }
    type->approves = (uint8_t)approves;
    return node != NULL && fb_read_setting_point(node, setting, &type->point);
}

static bool read_profiles(const fb_node *root, fb_profiles *self)
{
    fb_bound_setting *setting = &self->setting;
    const fb_node *list =
        fb_required_list(root, "profiles", "[[0, 2.998], [3, 2.998]]", 0, FB_ARGUMENT_PROFILES);
    self->items = list == NULL
                      ? NULL
                      : fb_arena_allocate(&setting->pool.arena, list->count, sizeof *self->items);
    for (; self->items != NULL && self->count < list->count; self->count++) {
        const fb_node *row = list->items[self->count];
        if (fb_item_count(row) != setting->group_count)
            return fb_fail_at(row->where, "a profile has one position for each group; write %zu",
                              setting->group_count);
        for (size_t g = 0; g < setting->group_count; g++)
            if (!read_type(fb_item(row, g), setting, g, &self->items[self->count].types[g]))
                return false;
    }
    return self->items != NULL;
}

static bool read_goal_name(const fb_node *node, const fb_bound_setting *setting, size_t *goal)
{
    for (size_t i = 1; node != NULL && i < setting->goal_count; i++)
        *goal = fb_same_name(node->text, setting->goals[i].name) ? i : *goal;
    return node == NULL || *goal > 0 ||
           fb_fail_at(node->where, "this is no key of 'subject_to'; name one, or leave 'of' out");
}

static bool read_multiplier(const fb_node *node, const fb_profiles *profiles, fb_multiplier *out)
{
    static const char *const keys[] = {"profile", "reports", "of", "times"};
    if (!fb_check_keys(node, "{profile: 1, reports: 2, times: 1/2}", keys, FB_COUNT_OF(keys)))
        return false;
    const fb_node *profile = fb_required_field(node, "profile", "1");
    const fb_node *times = profile == NULL ? NULL : fb_required_field(node, "times", "1/2");
    uint64_t own = 0;
    uint64_t reported = 0;
    if (times == NULL || !fb_read_whole(profile, 1, profiles->count, &own) ||
        !fb_read_whole(fb_field(node, "reports"), 1, profiles->count, &reported) ||
        !read_goal_name(fb_field(node, "of"), &profiles->setting, &out->goal) ||
        !fb_read_exact(times, out->times))
        return false;
    if (reported > 0 && out->goal > 0)
        return fb_fail_at(node->where, "this has both 'reports' and 'of'; leave out one");
    out->profile = own - 1;
    out->is_lie = reported > 0;
    out->reported = reported - out->is_lie;
    return mpq_sgn(out->times) >= 0 ||
           fb_fail_at(times->where,
                      "a negative multiplier would turn its inequality; write a positive one");
}

static bool read_multipliers(const fb_node *root, fb_bound_argument *self)
{
    fb_pool *pool = &self->profiles.setting.pool;
    fb_multipliers *out = &self->multipliers;
    const fb_node *list = fb_field(root, "multipliers");
    if (!self->profiles.setting.has_lotteries)
        return list == NULL ||
               fb_fail_at(list->where, "multipliers are for lotteries; add 'lotteries: true'");
    list = fb_required_list(root, "multipliers", "[{profile: 1, times: 2}]", 0,
                            FB_ARGUMENT_MULTIPLIERS);
    mpq_ptr times = list == NULL ? NULL : fb_fractions(pool, list->count);
    out->items =
        times == NULL ? NULL : fb_arena_allocate(&pool->arena, list->count, sizeof *out->items);
    for (; out->items != NULL && out->count < list->count; out->count++) {
        out->items[out->count].times = &times[out->count];
        if (!read_multiplier(list->items[out->count], &self->profiles, &out->items[out->count]))
            return false;
    }
    return out->items != NULL;
}

bool fb_read_argument(const fb_node *root, fb_bound_argument *argument)
{
    static const char *const keys[] = {FB_SETTING_KEYS, "ratio", "profiles", "multipliers"};
    fb_bound_setting *setting = &argument->profiles.setting;
    if (!fb_check_keys(root, "ratio: 49/10", keys, FB_COUNT_OF(keys)) ||
        !fb_read_setting(root, NULL, false, setting))
        return false;
    const fb_node *ratio = fb_required_field(root, "ratio", "49/10");
    if (ratio == NULL)
        return false;
    setting->goals[0].ratio_text = ratio->text;
    return fb_read_exact(ratio, setting->goals[0].ratio) &&
           read_profiles(root, &argument->profiles) && read_multipliers(root, argument);
}

static bool find_allowed(fb_bound_argument *self)
{
    fb_profiles *profiles = &self->profiles;
    fb_outcome_set *allowed =
        fb_arena_allocate(&profiles->setting.pool.arena, profiles->count, sizeof *allowed);
    fb_rating rating = {0};
    bool ok = allowed != NULL;
    for (size_t i = 0; ok && i < profiles->count; i++)
        ok = fb_find_allowed(profiles, i, &rating, &allowed[i]) && fb_may_continue();
    self->refutation.allowed = allowed;
    return ok;
}

/* The verdict rests on the file's profiles alone. Symmetry only shortens what is printed. */
static bool check_deterministic(fb_bound_argument *self)
{
    bool is_found = false;
    if (!find_allowed(self) || !fb_find_steps(&self->profiles, &self->refutation, &is_found))
        return false;
    return !is_found ||
           (fb_check_steps(&self->profiles, &self->refutation, NULL, NULL, &self->is_valid) &&
            (!self->is_valid || fb_shorten_steps(&self->profiles, &self->refutation)));
}

bool fb_check_argument(fb_bound_argument *argument)
{
    return fb_list_outcomes(&argument->profiles) &&
           (argument->profiles.setting.has_lotteries
                ? fb_check_multipliers(&argument->profiles, &argument->multipliers,
                                       &argument->is_valid)
                : check_deterministic(argument));
}
