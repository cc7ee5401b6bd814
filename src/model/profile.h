/* An instance as people write it: groups of like agents, some of whom may lie. */
#pragma once

#include "model/instance.h"
#include "support/memory.h"

#include <stdint.h>

typedef struct {
    fb_agent_type truth;
    size_t count;
    bool lies;
    fb_agent_type report; /* set if `lies` */
    double weight;        /* of each, if the model is weighted */
} fb_group;

/* Does not own its arrays. */
typedef struct {
    fb_model_spec model;
    const fb_group *groups;
    size_t group_count;
    const double *sites; /* sorted */
    size_t site_count;
    const double *prediction;              /* for each facility, if the model has one */
    const double *site_ys, *prediction_ys; /* NULL unless positions are pairs */
    fb_place_names names;
} fb_profile;

static inline fb_position fb_site_in(const fb_profile *profile, size_t site)
{
    return fb_position_in(profile->sites, profile->site_ys, site);
}

static inline fb_position fb_predicted_in(const fb_profile *profile, size_t facility)
{
    return fb_position_in(profile->prediction, profile->prediction_ys, facility);
}

static inline bool fb_same_type(fb_agent_type a, fb_agent_type b)
{
    return a.position == b.position && a.approves == b.approves && a.y == b.y;
}

typedef enum { FB_AS_TRUE, FB_AS_REPORTED } fb_view;

static inline fb_agent_type fb_seen_as(const fb_group *group, fb_view view)
{
    return view == FB_AS_REPORTED && group->lies ? group->report : group->truth;
}

static inline bool fb_reports_elsewhere(const fb_group *group)
{
    return group->lies &&
           !fb_same_position(FB_POSITION_OF(group->report), FB_POSITION_OF(group->truth));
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

/* All of the instance but its agents, borrowed. */
fb_profile fb_sites_of(const fb_instance *instance);

/* The other way. Neighbours that are alike become one group. */
FB_CHECKED bool fb_profile_of(fb_arena *arena, const fb_instance *instance, fb_profile *profile);

/* Gives the instance all of the profile but its agents, and seals it. */
void fb_seal_with_sites(const fb_profile *profile, fb_instance *instance);

/* Fills and seals an instance that has room. Within a class, agents keep their order. */
void fb_profile_expand(const fb_profile *profile, fb_view view, fb_instance *instance);

/* The same for a few large groups that are in ascending order, as the searches on the line
 * have them. */
enum { FB_MOST_SORTED_GROUPS = 16 };
void fb_profile_expand_sorted(const fb_profile *profile, fb_instance *instance);
