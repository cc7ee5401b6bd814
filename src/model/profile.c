#include "model/profile.h"

#include "support/digest.h"

size_t fb_profile_agents(const fb_profile *profile)
{
    size_t agents = 0;
    for (size_t i = 0; i < profile->group_count; i++)
        agents += profile->groups[i].count;
    return agents;
}

bool fb_profile_has_lies(const fb_profile *profile)
{
    for (size_t i = 0; i < profile->group_count; i++)
        if (profile->groups[i].lies)
            return true;
    return false;
}

uint64_t fb_key_with_profile(uint64_t key, const fb_profile *profile)
{
    key = fb_key_with_numbers(key, profile->sites, profile->site_count);
    for (size_t i = 0; i < profile->group_count; i++) {
        const fb_group *group = &profile->groups[i];
        key = fb_key_with(key, fb_double_bits(group->truth.position));
        key = fb_key_with(fb_key_with(key, group->truth.approves), group->count);
    }
    return key;
}

static void seal_with_sites(const fb_profile *profile, fb_instance *instance)
{
    if (profile->site_count > 0)
        memcpy(instance->sites, profile->sites, profile->site_count * sizeof *profile->sites);
    fb_instance_seal(instance, profile->site_count);
}

void fb_profile_expand(const fb_profile *profile, fb_view view, fb_instance *instance)
{
    size_t size[FB_CLASS_COUNT] = {0};
    for (size_t i = 0; i < profile->group_count; i++)
        size[fb_seen_as(&profile->groups[i], view).approves] += profile->groups[i].count;
    fb_instance_set_sizes(instance, size);
    double *next[FB_CLASS_COUNT];
    memcpy(next, instance->positions, sizeof next);
    for (size_t i = 0; i < profile->group_count; i++) {
        fb_agent agent = fb_seen_as(&profile->groups[i], view);
        size_t count = profile->groups[i].count;
        for (size_t k = 0; k < count; k++)
            next[agent.approves][k] = agent.position;
        next[agent.approves] += count;
    }
    seal_with_sites(profile, instance);
}

void fb_profile_expand_sorted(const fb_profile *profile, fb_instance *instance)
{
    /* Each fill may overshoot, so the groups go in the order in which they will lie. */
    size_t size[FB_CLASS_COUNT] = {0};
    unsigned members[FB_CLASS_COUNT] = {0}; /* a bit for each group */
    for (size_t i = 0; i < profile->group_count; i++) {
        const fb_group *group = &profile->groups[i];
        size[group->truth.approves] += group->count;
        members[group->truth.approves] |= 1U << i;
    }
    fb_instance_set_sizes(instance, size);
    double *next = instance->positions[FB_CLASS_F1];
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        for (unsigned rest = members[c]; rest != 0; rest &= rest - 1) {
            const fb_group *group = &profile->groups[__builtin_ctz(rest)];
            instance->kernels->fill(next, group->count, group->truth.position);
            next += group->count;
        }
    seal_with_sites(profile, instance);
    instance->came_sorted = true;
}
