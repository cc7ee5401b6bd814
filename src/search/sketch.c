#include "search/sketch.h"

size_t fb_sketch_agents(const fb_sketch *sketch)
{
    fb_profile profile = fb_sketch_profile(sketch);
    return fb_profile_agents(&profile);
}

static bool comes_before(fb_agent_type a, fb_agent_type b)
{
    return a.position < b.position ||
           (a.position == b.position && (a.y < b.y || (a.y == b.y && a.approves < b.approves)));
}

static void insert_group(fb_sketch *sketch, fb_group group)
{
    group.lies = group.lies && !fb_same_type(group.truth, group.report);
    size_t count = sketch->group_count;
    bool goes_last = count == 0 || comes_before(sketch->groups[count - 1].truth, group.truth);
    for (size_t i = 0; !goes_last && i < count; i++) {
        fb_group *other = &sketch->groups[i];
        if (fb_same_type(other->truth, group.truth) && other->weight == group.weight &&
            other->lies == group.lies &&
            (!group.lies || fb_same_type(other->report, group.report))) {
            other->count += group.count;
            return;
        }
    }
    size_t place = sketch->group_count++;
    for (; place > 0 && comes_before(group.truth, sketch->groups[place - 1].truth); place--)
        sketch->groups[place] = sketch->groups[place - 1];
    sketch->groups[place] = group;
}

static bool do_sites_ascend(const fb_sketch *sketch)
{
    bool ascend = true;
    for (size_t i = 1; i < sketch->site_count; i++)
        ascend &= sketch->sites[i - 1] < sketch->sites[i];
    return ascend;
}

static bool sort_pairs_of_sites(fb_sketch *sketch)
{
    bool differ = true;
    fb_sort_positions(sketch->sites, sketch->site_ys, sketch->site_count);
    for (size_t i = 1; i < sketch->site_count; i++)
        differ &= sketch->sites[i - 1] != sketch->sites[i] ||
                  sketch->site_ys[i - 1] != sketch->site_ys[i];
    return differ;
}

/* How many at the front are in order already, as all are after most moves. */
static size_t tidy_groups(const fb_sketch *sketch)
{
    const fb_group *groups = sketch->groups;
    size_t count = 0;
    while (count < sketch->group_count && groups[count].count > 0 && !groups[count].lies &&
           (count == 0 || comes_before(groups[count - 1].truth, groups[count].truth)))
        count++;
    return count;
}

bool fb_sketch_tidy(fb_sketch *sketch)
{
    size_t count = sketch->group_count;
    sketch->group_count = tidy_groups(sketch);
    for (size_t i = sketch->group_count; i < count; i++)
        if (sketch->groups[i].count > 0)
            insert_group(sketch, sketch->groups[i]);
    if (fb_has_pairs(&sketch->model))
        return sort_pairs_of_sites(sketch);
    if (do_sites_ascend(sketch))
        return true;
    fb_sort(sketch->sites, sketch->site_count);
    return do_sites_ascend(sketch);
}

void fb_sketch_remove_site(fb_sketch *sketch, size_t site)
{
    sketch->sites[site] = sketch->sites[--sketch->site_count];
    if (fb_has_pairs(&sketch->model))
        sketch->site_ys[site] = sketch->site_ys[sketch->site_count];
}

size_t fb_sketch_positions(fb_sketch *sketch, double *positions[FB_SKETCH_POSITIONS])
{
    size_t count = 0;
    for (size_t i = 0; i < sketch->site_count; i++)
        positions[count++] = &sketch->sites[i];
    for (size_t i = 0; i < sketch->group_count; i++) {
        positions[count++] = &sketch->groups[i].truth.position;
        if (sketch->groups[i].lies)
            positions[count++] = &sketch->groups[i].report.position;
    }
    for (size_t i = 0; i < fb_free_points(sketch); i++)
        positions[count++] = &sketch->prediction[i];
    return count;
}

void fb_sketch_copy(fb_sketch *to, const fb_sketch *from)
{
    if (!fb_is_on_line(&from->model)) {
        *to = *from;
        return;
    }
    memcpy(to, from, offsetof(fb_sketch, sites) + from->site_count * sizeof *from->sites);
    memcpy(to->groups, from->groups, from->group_count * sizeof *from->groups);
    if (from->model.has_prediction) {
        memcpy(to->prediction, from->prediction, sizeof to->prediction);
        memcpy(to->errors, from->errors, sizeof to->errors);
    }
}

static bool lies_in_space(const fb_sketch *sketch)
{
    fb_profile profile = fb_sketch_profile(sketch);
    profile.model.has_prediction = fb_free_points(sketch) > 0;
    bool is_within = fb_profile_is_within(&profile);
    for (size_t i = 0; i < sketch->group_count; i++)
        is_within &= fb_is_within(&sketch->model,
                                  FB_POSITION_OF(fb_seen_as(&sketch->groups[i], FB_AS_REPORTED)));
    return is_within;
}

bool fb_sketch_fits(const fb_sketch *sketch)
{
    if (!fb_is_on_line(&sketch->model))
        return lies_in_space(sketch);
    double previous = -INFINITY;
    for (size_t i = 0; i < sketch->site_count; i++) {
        double tick = fb_tick_of(&sketch->scale, sketch->sites[i]);
        if (tick <= previous)
            return false;
        previous = tick;
    }
    return true;
}

fb_sketch fb_sketch_placed(const fb_sketch *sketch)
{
    fb_sketch placed = *sketch;
    double *positions[FB_SKETCH_POSITIONS];
    size_t count = fb_sketch_positions(&placed, positions);
    for (size_t i = 0; i < count; i++)
        *positions[i] = fb_position_of(&sketch->scale, fb_tick_of(&sketch->scale, *positions[i]));
    placed.scale = fb_whole_scale(sketch->scale.domain);
    fb_sketch_tidy(&placed);
    return placed;
}
