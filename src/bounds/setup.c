#include "bounds/setup.h"

#include "search/shape.h"

enum { LONGEST_GAP = 60, LARGEST_FREE_GROUP = 120, FIRST_GAPS = 4, FIRST_COUNTS = 6 };

size_t fb_setup_agents(const fb_setup *setup)
{
    size_t agents = 0;
    for (size_t i = 0; i < setup->group_count; i++)
        agents += setup->counts[i];
    return agents;
}

int64_t fb_setup_site(const fb_setup *setup, size_t site)
{
    size_t position = 0;
    for (size_t i = 0; i < site; i++)
        position += setup->gaps[i];
    return (int64_t)position * FB_TICKS;
}

static size_t add_point(int64_t *points, size_t count, int64_t point)
{
    size_t place = 0;
    while (place < count && points[place] < point)
        place++;
    if (place < count && points[place] == point)
        return count;
    memmove(points + place + 1, points + place, (count - place) * sizeof *points);
    points[place] = point;
    return count + 1;
}

size_t fb_setup_points(const fb_setup *setup, int64_t points[FB_SETUP_POINTS])
{
    size_t count = 0;
    for (size_t a = 0; a < setup->site_count; a++) {
        count = add_point(points, count, fb_setup_site(setup, a));
        for (size_t b = 0; b < a; b++) {
            int64_t middle = (fb_setup_site(setup, a) + fb_setup_site(setup, b)) / 2;
            count = add_point(points, count, middle - setup->nudge);
            count = add_point(points, count, middle + setup->nudge);
        }
    }
    return count;
}

size_t fb_setup_profiles(const fb_setup *setup)
{
    int64_t points[FB_SETUP_POINTS];
    size_t count = fb_setup_points(setup, points);
    size_t profiles = 1;
    for (size_t i = 0; i < setup->group_count; i++)
        profiles *= count;
    return profiles;
}

static fb_class random_class(const fb_bound_request *request, fb_stream *stream)
{
    return fb_random_class(&(fb_search_space){.model = request->model, .classes = request->classes},
                           stream);
}

static bool is_allowed(const fb_bound_request *request, const fb_setup *setup)
{
    bool ok = setup->site_count >= 2 && setup->group_count >= 1;
    for (size_t i = 0; i + 1 < setup->site_count; i++)
        ok = ok && setup->gaps[i] >= 1 && setup->gaps[i] <= LONGEST_GAP;
    for (size_t i = 0; i < setup->group_count; i++)
        ok = ok && setup->counts[i] >= 1 &&
             setup->counts[i] <= (request->agents > 0 ? request->agents : LARGEST_FREE_GROUP);
    return ok && (request->agents == 0 || fb_setup_agents(setup) == request->agents);
}

/* Scales the head counts to a total. The largest group takes up the rounding. */
static void scale_counts(fb_setup *setup, size_t total)
{
    size_t agents = fb_setup_agents(setup);
    size_t largest = 0;
    for (size_t i = 0; agents > 0 && i < setup->group_count; i++) {
        size_t count = (2 * setup->counts[i] * total + agents) / (2 * agents);
        setup->counts[i] = count > 0 ? count : 1;
        largest = setup->counts[i] > setup->counts[largest] ? i : largest;
    }
    setup->counts[largest] += total - fb_setup_agents(setup);
}

static bool settle(const fb_bound_request *request, size_t most_profiles, fb_setup *setup)
{
    if (request->agents > 0)
        scale_counts(setup, request->agents);
    return is_allowed(request, setup) && fb_setup_profiles(setup) <= most_profiles;
}

fb_setup fb_random_setup(const fb_bound_request *request, size_t most_profiles, fb_stream *stream)
{
    fb_setup setup = {.nudge = 1};
    do {
        setup.site_count = 2 + fb_random_below(stream, FB_SETUP_SITES - 1);
        setup.group_count =
            request->agents == 1 ? 1 : 2 + fb_random_below(stream, FB_SETUP_GROUPS - 1);
        for (size_t i = 0; i + 1 < setup.site_count; i++)
            setup.gaps[i] = 1 + fb_random_below(stream, FIRST_GAPS);
        for (size_t i = 0; i < setup.group_count; i++) {
            setup.approves[i] = random_class(request, stream);
            setup.counts[i] = 1 + fb_random_below(stream, FIRST_COUNTS);
        }
    } while (!settle(request, most_profiles, &setup));
    return setup;
}

/* One up or down, sometimes after doubling all of them, which halves the step. */
static void nudge_one(size_t *values, size_t count, fb_stream *stream)
{
    size_t factor = fb_one_in(stream, 3) ? 2 : 1;
    for (size_t i = 0; i < count; i++)
        values[i] *= factor;
    size_t *value = &values[fb_random_below(stream, count)];
    size_t step = fb_one_in(stream, 2) ? 1 : fb_random_size(stream, *value);
    *value = fb_one_in(stream, 2) ? *value + step : *value - step;
}

static void remove_group(fb_setup *setup, size_t group)
{
    setup->group_count--;
    setup->approves[group] = setup->approves[setup->group_count];
    setup->counts[group] = setup->counts[setup->group_count];
}

static void remove_site(fb_setup *setup, size_t site)
{
    setup->site_count--;
    if (site > 0 && site < setup->site_count)
        setup->gaps[site - 1] += setup->gaps[site];
    for (size_t i = site; i + 1 < setup->site_count; i++)
        setup->gaps[i] = setup->gaps[i + 1];
}

static void split_group(const fb_bound_request *request, fb_setup *setup, size_t group,
                        fb_stream *stream)
{
    bool is_new = fb_one_in(stream, 2);
    size_t count = fb_random_size(stream, setup->counts[group]);
    setup->counts[group] -= is_new ? 0 : count;
    setup->approves[setup->group_count] =
        is_new ? random_class(request, stream) : setup->approves[group];
    setup->counts[setup->group_count++] = count;
}

static void add_site(fb_setup *setup, fb_stream *stream)
{
    size_t place = fb_random_below(stream, setup->site_count);
    size_t gap = fb_random_size(stream, 2 * setup->gaps[0]);
    memmove(setup->gaps + place + 1, setup->gaps + place,
            (setup->site_count++ - 1 - place) * sizeof gap);
    setup->gaps[place] = gap;
}

static void change(const fb_bound_request *request, fb_setup *setup, fb_stream *stream)
{
    size_t group = fb_random_below(stream, setup->group_count);
    size_t move = fb_random_below(stream, 20);
    if (move < 8)
        nudge_one(setup->counts, setup->group_count, stream);
    else if (move < 13)
        nudge_one(setup->gaps, setup->site_count - 1, stream);
    else if (move < 16)
        setup->approves[group] = random_class(request, stream);
    else if (move == 16)
        remove_group(setup, group);
    else if (move == 17)
        remove_site(setup, fb_random_below(stream, setup->site_count));
    else if (move == 18 && setup->group_count < FB_SETUP_GROUPS)
        split_group(request, setup, group, stream);
    else if (move == 19 && setup->site_count < FB_SETUP_SITES)
        add_site(setup, stream);
}

fb_setup fb_nearby_setup(const fb_bound_request *request, size_t most_profiles,
                         const fb_setup *setup, fb_stream *stream)
{
    for (;;) {
        fb_setup nearby = *setup;
        bool ok = true;
        do {
            change(request, &nearby, stream);
            ok = settle(request, most_profiles, &nearby);
        } while (ok && fb_one_in(stream, 3));
        if (ok)
            return nearby;
    }
}

static size_t span_of(const fb_setup *setup)
{
    return (size_t)(fb_setup_site(setup, setup->site_count - 1) / FB_TICKS);
}

/* False once `step` is past the last. */
static bool simplify(fb_setup *setup, size_t step, size_t free_agents)
{
    size_t span = span_of(setup);
    size_t ends[] = {setup->group_count, setup->site_count, free_agents, span, 1};
    size_t kind = 0;
    for (; kind < FB_COUNT_OF(ends) && step >= ends[kind]; kind++)
        step -= ends[kind];
    if (kind == 0)
        remove_group(setup, step);
    if (kind == 1)
        remove_site(setup, step);
    if (kind == 2)
        scale_counts(setup, step);
    for (size_t i = 0; kind == 3 && i + 1 < setup->site_count; i++)
        setup->gaps[i] = (2 * setup->gaps[i] * step + span) / (2 * span);
    if (kind == 4)
        setup->nudge *= 10;
    return kind < FB_COUNT_OF(ends);
}

static size_t complexity_of(const fb_setup *setup)
{
    return 100000 * (setup->group_count + setup->site_count) + fb_setup_agents(setup) +
           span_of(setup);
}

bool fb_next_simpler_setup(const fb_bound_request *request, const fb_setup *setup, size_t *step,
                           fb_setup *simpler)
{
    for (;;) {
        *simpler = *setup;
        if (!simplify(simpler, (*step)++, request->agents > 0 ? 0 : fb_setup_agents(setup)))
            return false;
        bool is_valid = simpler->group_count > 0 && simpler->nudge < FB_TICKS / 4 &&
                        settle(request, fb_setup_profiles(setup), simpler);
        if (is_valid &&
            (simpler->nudge > setup->nudge || complexity_of(simpler) < complexity_of(setup)))
            return true;
    }
}
