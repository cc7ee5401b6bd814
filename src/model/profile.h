/* An instance as people write it: groups of like agents, some of whom may lie. */
#pragma once

#include "model/instance.h"
#include "support/memory.h"

#include <stdint.h>

typedef struct {
    fb_agent truth;
    size_t count;
    bool lies;
    fb_agent report; /* set if `lies` */
    double weight;   /* of each, if the model is weighted */
} fb_group;

/* Does not own its arrays. */
typedef struct {
    fb_model_spec model;
    const fb_group *groups;
    size_t group_count;
    const double *sites; /* sorted */
    size_t site_count;
    const double *prediction; /* for each facility, if the model has one */
} fb_profile;

typedef enum { FB_AS_TRUE, FB_AS_REPORTED } fb_view;

static inline fb_agent fb_seen_as(const fb_group *group, fb_view view)
{
    return view == FB_AS_REPORTED && group->lies ? group->report : group->truth;
}

static inline double fb_weight_of_each(const fb_model_spec *model, const fb_group *group)
{
    return model->is_weighted ? group->weight : 1;
}

size_t fb_profile_agents(const fb_profile *profile);
FB_CHECKED bool fb_copy_profile(fb_arena *arena, const fb_profile *profile, fb_profile *copy);

/* Whether all its positions lie in the range of its model. */
bool fb_profile_is_within(const fb_profile *profile);

bool fb_profile_has_lies(const fb_profile *profile);

/* Mixes the sites and the true agents into a key. Random streams depend on it. */
uint64_t fb_key_with_profile(uint64_t key, const fb_profile *profile);

/* An agent, counted through all classes, with the like ones who follow her. */
fb_group fb_group_from(const fb_instance *instance, size_t agent);

/* The other way. Neighbours that are alike become one group. */
FB_CHECKED bool fb_profile_of(fb_arena *arena, const fb_instance *instance, fb_profile *profile);

/* Fills and seals an instance that has room. Within a class, agents keep their order. */
void fb_profile_expand(const fb_profile *profile, fb_view view, fb_instance *instance);

/* The same for a few large groups that are in ascending order, as the searches have them. */
enum { FB_MOST_SORTED_GROUPS = 16 };
void fb_profile_expand_sorted(const fb_profile *profile, fb_instance *instance);
