#include "model/profile.h"

#include "support/digest.h"

size_t fb_profile_agents(const fb_profile *profile)
{
    size_t agents = 0;
    for (size_t i = 0; i < profile->group_count; i++)
        agents += profile->groups[i].count;
    return agents;
}

bool fb_copy_profile(fb_arena *arena, const fb_profile *profile, fb_profile *copy)
{
    *copy =
        (fb_profile){profile->model,
                     fb_arena_copy(arena, profile->groups, profile->group_count, sizeof(fb_group)),
                     profile->group_count,
                     fb_arena_copy(arena, profile->sites, profile->site_count, sizeof(double)),
                     profile->site_count,
                     fb_arena_copy(arena, profile->prediction,
                                   profile->model.has_prediction ? profile->model.facilities : 0,
                                   sizeof(double))};
    return copy->groups != NULL && copy->sites != NULL && copy->prediction != NULL;
}

bool fb_profile_is_within(const fb_profile *profile)
{
    fb_interval range = fb_range_of(&profile->model);
    bool is = true;
    for (size_t i = 0; profile->model.has_prediction && i < profile->model.facilities; i++)
        is = is && fb_clamp(profile->prediction[i], range) == profile->prediction[i];
    for (size_t i = 0; i < profile->site_count; i++)
        is = is && fb_clamp(profile->sites[i], range) == profile->sites[i];
    for (size_t i = 0; i < profile->group_count; i++)
        is = is && fb_clamp(profile->groups[i].truth.position, range) ==
                       profile->groups[i].truth.position;
    return is;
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
    if (profile->model.has_prediction)
        key = fb_key_with_numbers(key, profile->prediction, profile->model.facilities);
    for (size_t i = 0; i < profile->group_count; i++) {
        const fb_group *group = &profile->groups[i];
        key = fb_key_with(key, fb_double_bits(group->truth.position));
        key = fb_key_with(fb_key_with(key, group->truth.approves), group->count);
        key = profile->model.is_weighted ? fb_key_with(key, fb_double_bits(group->weight)) : key;
    }
    return key;
}

static void seal_with_sites(const fb_profile *profile, fb_instance *instance)
{
    if (profile->site_count > 0)
        memcpy(instance->sites, profile->sites, profile->site_count * sizeof *profile->sites);
    if (profile->model.has_prediction)
        memcpy(instance->prediction, profile->prediction,
               profile->model.facilities * sizeof(double));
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
        for (size_t k = 0; instance->weights != NULL && k < count; k++)
            instance
                ->weights[next[agent.approves] - instance->positions[FB_CLASS_F1] + (ptrdiff_t)k] =
                profile->groups[i].weight;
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
            if (instance->weights != NULL)
                instance->kernels->fill(instance->weights +
                                            (next - instance->positions[FB_CLASS_F1]),
                                        group->count, group->weight);
            next += group->count;
        }
    seal_with_sites(profile, instance);
    instance->came_sorted = true;
}

fb_group fb_group_from(const fb_instance *instance, size_t agent)
{
    const double *positions = instance->positions[FB_CLASS_F1];
    const double *weights = instance->weights;
    fb_group group = {{positions[agent], FB_CLASS_F1},
                      .weight = weights == NULL ? 1 : weights[agent]};
    size_t end = instance->size[FB_CLASS_F1];
    while (end <= agent)
        end += instance->size[++group.truth.approves];
    for (; agent < end && positions[agent] == group.truth.position &&
           (weights == NULL || weights[agent] == group.weight);
         agent++)
        group.count++;
    return group;
}

bool fb_profile_of(fb_arena *arena, const fb_instance *instance, fb_profile *profile)
{
    fb_group *groups = fb_arena_allocate(arena, instance->agent_count, sizeof *groups);
    *profile =
        (fb_profile){instance->model,
                     groups,
                     0,
                     fb_arena_copy(arena, instance->sites, instance->site_count, sizeof(double)),
                     instance->site_count,
                     fb_arena_copy(arena, instance->prediction, FB_MAX_FACILITIES, sizeof(double))};
    for (size_t agent = 0; groups != NULL && agent < instance->agent_count;) {
        groups[profile->group_count] = fb_group_from(instance, agent);
        agent += groups[profile->group_count++].count;
    }
    return groups != NULL && profile->sites != NULL && profile->prediction != NULL;
}
