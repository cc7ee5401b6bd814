#include "search/sketch.h"

size_t fb_sketch_agents(const fb_sketch *sketch)
{
    fb_profile profile = fb_sketch_profile(sketch);
    return fb_profile_agents(&profile);
}

static bool comes_before(fb_agent a, fb_agent b)
{
    return a.position < b.position || (a.position == b.position && a.approves < b.approves);
}

static bool same_agent(fb_agent a, fb_agent b)
{
    return a.position == b.position && a.approves == b.approves;
}

static void insert_group(fb_sketch *sketch, fb_group group)
{
    group.lies = group.lies && !same_agent(group.truth, group.report);
    for (size_t i = 0; i < sketch->group_count; i++) {
        fb_group *other = &sketch->groups[i];
        if (same_agent(other->truth, group.truth) && other->lies == group.lies &&
            (!group.lies || same_agent(other->report, group.report))) {
            other->count += group.count;
            return;
        }
    }
    size_t place = sketch->group_count++;
    for (; place > 0 && comes_before(group.truth, sketch->groups[place - 1].truth); place--)
        sketch->groups[place] = sketch->groups[place - 1];
    sketch->groups[place] = group;
}

bool fb_sketch_tidy(fb_sketch *sketch)
{
    size_t count = sketch->group_count;
    sketch->group_count = 0;
    for (size_t i = 0; i < count; i++)
        if (sketch->groups[i].count > 0)
            insert_group(sketch, sketch->groups[i]);
    fb_sort(sketch->sites, sketch->site_count);
    for (size_t i = 1; i < sketch->site_count; i++)
        if (sketch->sites[i - 1] == sketch->sites[i])
            return false;
    return true;
}

void fb_sketch_remove_site(fb_sketch *sketch, size_t site)
{
    sketch->sites[site] = sketch->sites[--sketch->site_count];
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
    return count;
}

static double sum_of_largest(const fb_sketch *sketch, double *costs, size_t wanted)
{
    double total = 0;
    while (wanted > 0) {
        size_t largest = 0;
        for (size_t i = 1; i < sketch->group_count; i++)
            largest = costs[i] > costs[largest] ? i : largest;
        size_t taken =
            sketch->groups[largest].count < wanted ? sketch->groups[largest].count : wanted;
        total += (double)(long)taken * costs[largest];
        wanted -= taken;
        costs[largest] = -1;
    }
    return total;
}

static double value_of(const fb_sketch *sketch, fb_goal goal, fb_placement placement)
{
    double costs[FB_SKETCH_GROUPS];
    double total = 0;
    double largest = 0;
    size_t agents = 0;
    costs[0] = 0;
    for (size_t i = 0; i < sketch->group_count; i++) {
        const fb_group *group = &sketch->groups[i];
        costs[i] = fb_agent_cost(goal.variant, group->truth.approves, group->truth.position,
                                 sketch->sites[placement.f1], sketch->sites[placement.f2]);
        total += (double)(long)group->count * costs[i];
        largest = fb_larger(largest, costs[i]);
        agents += group->count;
    }
    if (goal.worst_off >= agents)
        return total;
    return goal.worst_off == 1 ? largest : sum_of_largest(sketch, costs, goal.worst_off);
}

static double optimum_of(const fb_sketch *sketch, fb_goal goal)
{
    double least = INFINITY;
    for (size_t f1 = 0; f1 < sketch->site_count; f1++)
        for (size_t f2 = 0; f2 < sketch->site_count; f2++)
            if (f1 != f2)
                least = fb_smaller(least, value_of(sketch, goal, (fb_placement){f1, f2}));
    return least;
}

double fb_sketch_ratio(const fb_sketch *sketch, fb_goal goal, const fb_outcome *outcome)
{
    double value = 0;
    for (size_t i = 0; i < outcome->count; i++)
        value +=
            outcome->chances[i].probability * value_of(sketch, goal, outcome->chances[i].placement);
    double optimum = optimum_of(sketch, goal);
    return value <= optimum ? 1 : value / optimum;
}

size_t fb_random_size(fb_stream *stream, size_t limit)
{
    size_t bits = (size_t)(64 - __builtin_clzll(limit));
    size_t ceiling = (size_t)2 << fb_random_below(stream, bits);
    return 1 + fb_random_below(stream, ceiling - 1 < limit ? ceiling - 1 : limit);
}

void fb_sketch_deal(fb_sketch *sketch, size_t agents, fb_stream *stream)
{
    for (size_t i = 0; i < sketch->group_count; i++) {
        size_t groups_left = sketch->group_count - i;
        size_t share =
            fb_one_in(stream, 4) ? 1 : 1 + fb_random_below(stream, 2 * agents / groups_left + 1);
        sketch->groups[i].count = groups_left == 1 || share > agents ? agents : share;
        agents -= sketch->groups[i].count;
    }
}
