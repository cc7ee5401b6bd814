#include "model/profile.h"

#include "support/digest.h"

size_t fb_profile_agents(const fb_profile *profile)
{
    size_t agents = 0;
    for (size_t i = 0; i < profile->group_count; i++)
        agents += profile->groups[i].count;
    return agents;
}

static bool copy_numbers(fb_arena *arena, const double **values, size_t count)
{
    return (*values = fb_arena_copy(arena, *values, count, sizeof(double))) != NULL;
}

/* Gives it copies of its sites and its prediction. */
static bool copy_sites(fb_arena *arena, fb_profile *profile)
{
    size_t points = profile->model.has_prediction ? profile->model.facilities : 0;
    return copy_numbers(arena, &profile->sites, profile->site_count) &&
           copy_numbers(arena, &profile->prediction, points) &&
           (!fb_has_pairs(&profile->model) ||
            (copy_numbers(arena, &profile->site_ys, profile->site_count) &&
             copy_numbers(arena, &profile->prediction_ys, points)));
}

bool fb_copy_profile(fb_arena *arena, const fb_profile *profile, fb_profile *copy)
{
    *copy = *profile;
    copy->groups = fb_arena_copy(arena, copy->groups, copy->group_count, sizeof(fb_group));
    return copy->groups != NULL && copy_sites(arena, copy);
}

bool fb_profile_is_within(const fb_profile *profile)
{
    const fb_model_spec *model = &profile->model;
    bool is = true;
    for (size_t i = 0; model->has_prediction && i < model->facilities; i++)
        is = is && fb_is_within(model, fb_predicted_in(profile, i));
    for (size_t i = 0; i < profile->site_count; i++)
        is = is && fb_is_within(model, fb_site_in(profile, i));
    for (size_t i = 0; i < profile->group_count; i++)
        is = is && fb_is_within(model, FB_POSITION_OF(profile->groups[i].truth));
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
    bool has_pairs = fb_has_pairs(&profile->model);
    if (has_pairs)
        key = fb_key_with_numbers(fb_key_with_numbers(key, profile->site_ys, profile->site_count),
                                  profile->prediction_ys,
                                  profile->model.has_prediction ? profile->model.facilities : 0);
    for (size_t i = 0; i < profile->group_count; i++) {
        const fb_group *group = &profile->groups[i];
        key = fb_key_with(key, fb_double_bits(group->truth.position));
        key = has_pairs ? fb_key_with(key, fb_double_bits(group->truth.y)) : key;
        key = fb_key_with(fb_key_with(key, group->truth.approves), group->count);
        key = profile->model.is_weighted ? fb_key_with(key, fb_double_bits(group->weight)) : key;
    }
    return key;
}

void fb_seal_with_sites(const fb_profile *profile, fb_instance *instance)
{
    if (profile->site_count > 0)
        memcpy(instance->sites, profile->sites, profile->site_count * sizeof *profile->sites);
    for (size_t i = 0; instance->second != NULL && i < profile->site_count; i++)
        instance->second->sites[i] = profile->site_ys[i];
    for (size_t i = 0; profile->model.has_prediction && i < profile->model.facilities; i++)
        fb_put_position(instance->prediction, fb_ys_of_prediction(instance), i,
                        fb_predicted_in(profile, i));
    instance->names = profile->names;
    fb_instance_seal(instance, profile->site_count);
}

void fb_profile_expand(const fb_profile *profile, fb_view view, fb_instance *instance)
{
    size_t size[FB_CLASS_COUNT] = {0};
    for (size_t i = 0; i < profile->group_count; i++)
        size[fb_seen_as(&profile->groups[i], view).approves] += profile->groups[i].count;
    fb_instance_set_sizes(instance, size);
    size_t next[FB_CLASS_COUNT] = {0, size[FB_CLASS_F1], size[FB_CLASS_F1] + size[FB_CLASS_F2]};
    for (size_t i = 0; i < profile->group_count; i++) {
        fb_agent_type agent = fb_seen_as(&profile->groups[i], view);
        size_t first = next[agent.approves];
        size_t end = next[agent.approves] += profile->groups[i].count;
        for (size_t k = first; k < end; k++)
            fb_put_agent(instance, k, FB_POSITION_OF(agent));
        for (size_t k = first; instance->weights != NULL && k < end; k++)
            instance->weights[k] = profile->groups[i].weight;
    }
    fb_seal_with_sites(profile, instance);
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
    fb_seal_with_sites(profile, instance);
    instance->came_sorted = true;
}

fb_group fb_group_from(const fb_instance *instance, size_t agent)
{
    fb_position position = fb_agent_position(instance, agent);
    const double *weights = instance->weights;
    fb_group group = {{position.x, FB_CLASS_F1, position.y},
                      .weight = weights == NULL ? 1 : weights[agent]};
    size_t end = instance->size[FB_CLASS_F1];
    while (end <= agent)
        end += instance->size[++group.truth.approves];
    for (; agent < end && fb_same_position(fb_agent_position(instance, agent), position) &&
           (weights == NULL || weights[agent] == group.weight);
         agent++)
        group.count++;
    return group;
}

fb_profile fb_sites_of(const fb_instance *instance)
{
    return (fb_profile){instance->model,
                        NULL,
                        0,
                        instance->sites,
                        instance->site_count,
                        instance->prediction,
                        fb_ys_of_sites(instance),
                        fb_ys_of_prediction(instance),
                        instance->names};
}

bool fb_profile_of(fb_arena *arena, const fb_instance *instance, fb_profile *profile)
{
    fb_group *groups = fb_arena_allocate(arena, instance->agent_count, sizeof *groups);
    *profile = fb_sites_of(instance);
    profile->groups = groups;
    for (size_t agent = 0; groups != NULL && agent < instance->agent_count;) {
        groups[profile->group_count] = fb_group_from(instance, agent);
        agent += groups[profile->group_count++].count;
    }
    return groups != NULL && copy_sites(arena, profile);
}
