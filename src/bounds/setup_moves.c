#include "bounds/setup_moves.h"

#include "model/graph.h"
#include "search/chance.h"
#include "search/shape.h"

#include <string.h>

enum {
    LONGEST_GAP = 60,
    LARGEST_GROUP = 120,
    LARGEST_WIDE_GROUP = 4000,
    FIRST_GAPS = 4,
    FIRST_COUNTS = 6
};

static size_t total_of(const size_t *values, size_t count)
{
    size_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += values[i];
    return total;
}

static size_t agents_of(const fb_setup *setup)
{
    return total_of(setup->counts, setup->group_count);
}

static size_t gap_count(const fb_setup_family *family, const fb_setup *setup)
{
    return setup->site_count - (family->demands->model.space != FB_SPACE_CIRCLE);
}

static fb_class random_class(const fb_setup_family *family, fb_stream *stream)
{
    return fb_random_class(
        &(fb_search_space){.model = family->demands->model, .classes = family->classes}, stream);
}

static bool are_within(const size_t *values, size_t count, size_t most)
{
    bool ok = true;
    for (size_t i = 0; i < count; i++)
        ok = ok && values[i] >= 1 && values[i] <= most;
    return ok;
}

static bool has_its_nodes(const fb_setup *setup)
{
    bool ok = setup->site_count <= setup->node_count;
    for (size_t i = 0; i < setup->site_count * setup->site_count; i++) {
        size_t a = i / setup->site_count;
        size_t b = i % setup->site_count;
        ok = ok && (a == b || setup->nodes[a] != setup->nodes[b]);
    }
    return ok;
}

static bool is_allowed(const fb_setup_family *family, const fb_setup *setup)
{
    const fb_demands *demands = family->demands;
    size_t largest = family->is_wide ? LARGEST_WIDE_GROUP : LARGEST_GROUP;
    size_t weight = 0;
    for (size_t g = 0; g < setup->group_count; g++)
        weight += setup->counts[g] * setup->weights[g];
    /* The verifier takes a geometric mean to the power of the whole weight. */
    bool is_light = demands->targets[0].objective.kind != FB_OBJECTIVE_OWN ||
                    weight <= 6 * LARGEST_GROUP || weight == family->agents;
    return setup->site_count >= 2 && setup->group_count >= 1 && is_light &&
           setup->margin <= LONGEST_GAP && setup->predicted[0] < setup->site_count &&
           setup->predicted[1] < setup->site_count &&
           (demands->model.graph == NULL || has_its_nodes(setup)) &&
           are_within(setup->gaps, gap_count(family, setup), LONGEST_GAP) &&
           are_within(setup->weights, setup->group_count, largest) &&
           are_within(setup->counts, setup->group_count,
                      family->agents > 0 ? family->agents : largest) &&
           (family->agents == 0 || agents_of(setup) == family->agents);
}

/* Scales the head counts to a total. The largest group takes up the rounding. */
static void scale_counts(fb_setup *setup, size_t total)
{
    size_t agents = agents_of(setup);
    size_t largest = 0;
    for (size_t i = 0; agents > 0 && i < setup->group_count; i++) {
        size_t count = (2 * setup->counts[i] * total + agents) / (2 * agents);
        setup->counts[i] = count > 0 ? count : 1;
        largest = setup->counts[i] > setup->counts[largest] ? i : largest;
    }
    setup->counts[largest] += total - agents_of(setup);
}

static bool settle(const fb_setup_family *family, fb_setup *setup)
{
    if (family->agents > 0)
        scale_counts(setup, family->agents);
    return is_allowed(family, setup) && fb_setup_profiles(family, setup) <= family->most_profiles;
}

/* What only some models have. The others draw nothing here. */
static void draw_extras(const fb_setup_family *family, fb_setup *setup, fb_stream *stream)
{
    const fb_demands *demands = family->demands;
    const fb_graph *graph = demands->model.graph;
    for (size_t g = 0; demands->lie != FB_LIE_POSITION && g < setup->group_count; g++)
        setup->has_any_class[g] = fb_one_in(stream, 2);
    for (size_t i = 0; demands->model.has_prediction && i < demands->model.facilities; i++)
        setup->predicted[i] = fb_random_below(stream, setup->site_count);
    if (graph != NULL)
        setup->node_count =
            setup->site_count + fb_random_below(stream, FB_SETUP_NODES + 1 - setup->site_count);
    for (size_t i = 0; graph != NULL && i < FB_SETUP_NODES; i++)
        setup->nodes[i] = fb_random_below(stream, graph->node_count);
}

/* Even gaps and equal groups leave a mechanism no way to tell the sides apart, so they come often.
 */
static void draw_wide(const fb_setup_family *family, fb_setup *setup, fb_stream *stream)
{
    size_t large = fb_random_size(stream, LARGEST_WIDE_GROUP);
    size_t kind = fb_random_below(stream, 3);
    size_t *sizes = family->demands->model.is_weighted ? setup->weights : setup->counts;
    for (size_t g = 0; kind > 0 && g < setup->group_count; g++) {
        setup->counts[g] = 1;
        sizes[g] = kind == 2 && !fb_one_in(stream, 3) ? large : 1;
    }
    for (size_t i = 0, count = fb_one_in(stream, 3) ? FB_SETUP_SITES : 0; i < count; i++)
        setup->gaps[i] = 1;
    setup->margin = fb_one_in(stream, 3) ? 1 + fb_random_below(stream, 2) : 0;
}

fb_setup fb_random_setup(const fb_setup_family *family, fb_stream *stream)
{
    fb_setup setup = {.nudge = family->nudge};
    do {
        setup.site_count = 2 + fb_random_below(stream, FB_SETUP_SITES - 1);
        setup.group_count =
            family->agents == 1 ? 1 : 2 + fb_random_below(stream, FB_SETUP_GROUPS - 1);
        for (size_t i = 0; i < gap_count(family, &setup); i++)
            setup.gaps[i] = 1 + fb_random_below(stream, FIRST_GAPS);
        for (size_t i = 0; i < setup.group_count; i++) {
            setup.approves[i] = random_class(family, stream);
            setup.counts[i] = 1 + fb_random_below(stream, FIRST_COUNTS);
            setup.weights[i] = 1;
        }
        draw_extras(family, &setup, stream);
        if (family->is_wide)
            draw_wide(family, &setup, stream);
    } while (!settle(family, &setup));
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
    size_t last = --setup->group_count;
    setup->approves[group] = setup->approves[last];
    setup->counts[group] = setup->counts[last];
    setup->weights[group] = setup->weights[last];
    setup->has_any_class[group] = setup->has_any_class[last];
}

static void remove_site(fb_setup *setup, size_t site)
{
    size_t node = setup->nodes[site];
    setup->site_count--;
    if (site > 0)
        setup->gaps[site - 1] += setup->gaps[site];
    for (size_t i = site; i < setup->site_count; i++) {
        setup->gaps[i] = setup->gaps[i + 1];
        setup->nodes[i] = setup->nodes[i + 1];
    }
    setup->nodes[setup->site_count] = node;
    for (size_t i = 0; i < 2; i++)
        setup->predicted[i] -= setup->predicted[i] > site;
}

static void split_group(const fb_setup_family *family, fb_setup *setup, size_t group,
                        fb_stream *stream)
{
    bool is_new = fb_one_in(stream, 2);
    size_t count = fb_random_size(stream, setup->counts[group]);
    size_t added = setup->group_count++;
    setup->counts[group] -= is_new ? 0 : count;
    setup->approves[added] = is_new ? random_class(family, stream) : setup->approves[group];
    setup->counts[added] = count;
    setup->weights[added] = setup->weights[group];
    setup->has_any_class[added] = false;
}

static void add_site(fb_setup *setup, fb_stream *stream)
{
    size_t place = fb_random_below(stream, setup->site_count);
    size_t gap = fb_random_size(stream, 2 * setup->gaps[0]);
    memmove(setup->gaps + place + 1, setup->gaps + place,
            (setup->site_count++ - place) * sizeof gap);
    setup->gaps[place] = gap;
}

static void change_widely(const fb_setup_family *family, fb_setup *setup, size_t group,
                          fb_stream *stream)
{
    const fb_model_spec *model = &family->demands->model;
    size_t *sizes = model->is_weighted ? setup->weights : setup->counts;
    size_t move = fb_random_below(stream, model->graph != NULL ? 10 : 6);
    size_t spared = sizes[group];
    for (size_t g = 0; move < 2 && g < setup->group_count; g++)
        sizes[g] *= sizes[g] > spared ? 2 : 1;
    if (move == 2)
        sizes[group] = sizes[fb_random_below(stream, setup->group_count)];
    if (move == 3)
        setup->margin = fb_random_below(stream, 2 * setup->gaps[0] + 1);
    if (move == 4)
        nudge_one(sizes, setup->group_count, stream);
    if (move == 5)
        draw_extras(family, setup, stream);
    if (move > 5 && model->graph != NULL)
        setup->nodes[fb_random_below(stream, setup->node_count)] =
            fb_random_below(stream, model->graph->node_count);
}

static void change(const fb_setup_family *family, fb_setup *setup, fb_stream *stream)
{
    size_t group = fb_random_below(stream, setup->group_count);
    size_t move = fb_random_below(stream, family->is_wide ? 32 : 20);
    if (move < 8)
        nudge_one(setup->counts, setup->group_count, stream);
    else if (move < 13)
        nudge_one(setup->gaps, gap_count(family, setup), stream);
    else if (move < 16)
        setup->approves[group] = random_class(family, stream);
    else if (move == 16)
        remove_group(setup, group);
    else if (move == 17)
        remove_site(setup, fb_random_below(stream, setup->site_count));
    else if (move == 18 && setup->group_count < FB_SETUP_GROUPS)
        split_group(family, setup, group, stream);
    else if (move == 19 && setup->site_count < FB_SETUP_SITES)
        add_site(setup, stream);
    else if (move >= 20)
        change_widely(family, setup, group, stream);
}

fb_setup fb_nearby_setup(const fb_setup_family *family, const fb_setup *setup, fb_stream *stream)
{
    for (;;) {
        fb_setup nearby = *setup;
        bool ok = true;
        do {
            change(family, &nearby, stream);
            ok = settle(family, &nearby);
        } while (ok && fb_one_in(stream, 3));
        if (ok)
            return nearby;
    }
}

/* Each total up to 100, and beyond that steps of a few per cent. */
static size_t smaller_total(size_t step)
{
    size_t total = 1;
    for (; step > 0; step--)
        total += total < 100 ? 1 : total / 32;
    return total;
}

enum {
    FEWER_GROUPS,
    FEWER_SITES,
    FEWER_CLASSES,
    LESS_WEIGHT,
    FEWER_AGENTS,
    SHORTER,
    NO_MARGIN,
    FEWER_NODES,
    COARSER,
    SIMPLIFICATIONS
};

/* False once `step` is past the last. */
static bool simplify(const fb_setup_family *family, fb_setup *setup, size_t step)
{
    size_t gaps = gap_count(family, setup);
    size_t span = total_of(setup->gaps, gaps);
    size_t totals = 0;
    while (family->agents == 0 && smaller_total(totals) < agents_of(setup))
        totals++;
    size_t groups = setup->group_count;
    size_t ends[SIMPLIFICATIONS] = {groups, setup->site_count, groups, 1, totals, span,
                                    1,      setup->node_count, 1};
    size_t kind = 0;
    for (; kind < SIMPLIFICATIONS && step >= ends[kind]; kind++)
        step -= ends[kind];
    if (kind == FEWER_GROUPS)
        remove_group(setup, step);
    if (kind == FEWER_SITES)
        remove_site(setup, step);
    if (kind == FEWER_CLASSES)
        setup->has_any_class[step] = false;
    for (size_t g = 0; kind == LESS_WEIGHT && g < groups; g++)
        setup->weights[g] = (setup->weights[g] + 1) / 2;
    if (kind == FEWER_AGENTS)
        scale_counts(setup, smaller_total(step));
    for (size_t i = 0; kind == SHORTER && i < gaps; i++)
        setup->gaps[i] = (2 * setup->gaps[i] * step + span) / (2 * span);
    if (kind == SHORTER || kind == NO_MARGIN)
        setup->margin = (2 * setup->margin * step + span) / (2 * span);
    if (kind == FEWER_NODES && step >= setup->site_count)
        setup->nodes[step] = setup->nodes[--setup->node_count];
    if (kind == COARSER)
        setup->nudge *= 10;
    return kind < SIMPLIFICATIONS;
}

static size_t complexity_of(const fb_setup_family *family, const fb_setup *setup)
{
    size_t parts = setup->group_count + setup->site_count + setup->node_count + (setup->margin > 0);
    for (size_t g = 0; g < setup->group_count; g++)
        parts += setup->has_any_class[g];
    return 100000 * parts + agents_of(setup) + total_of(setup->weights, setup->group_count) +
           total_of(setup->gaps, gap_count(family, setup));
}

bool fb_next_simpler_setup(const fb_setup_family *family, const fb_setup *setup, size_t *step,
                           fb_setup *simpler)
{
    fb_setup_family no_larger = *family;
    no_larger.most_profiles = fb_setup_profiles(family, setup);
    for (;;) {
        *simpler = *setup;
        if (!simplify(family, simpler, (*step)++))
            return false;
        bool is_valid = simpler->group_count > 0 && simpler->nudge < FB_TICKS / 4 &&
                        settle(&no_larger, simpler);
        if (is_valid && (simpler->nudge > setup->nudge ||
                         complexity_of(family, simpler) < complexity_of(family, setup)))
            return true;
    }
}
