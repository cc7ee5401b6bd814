#include "search/probe.h"

#include "notation/write_instance.h"
#include "search/score.h"
#include "search/space_moves.h"
#include "solvers/workspace.h"
#include "support/threads.h"

enum { SPOT_CHECK_EVERY = 64 };

static const fb_coverage no_coverage = {.extents = {INFINITY, 0}};

fb_probe *fb_probes_open(const fb_hosted *mechanism, fb_model_spec model, size_t threads,
                         size_t most_agents)
{
    fb_probe *probes = fb_allocate(threads, sizeof *probes);
    for (size_t i = 0; probes != NULL && i < threads; i++) {
        probes[i].asker.mechanism = mechanism;
        probes[i].in_ticks.model = model;
        probes[i].coverage = no_coverage;
        probes[i].instance =
            fb_instance_reserve(model, most_agents, fb_has_sites(model) ? FB_SKETCH_SITES : 0);
        probes[i].groups = fb_reserve_for_groups(model);
        if (probes[i].instance == NULL || probes[i].groups == NULL) {
            fb_probes_free(probes, threads);
            return NULL;
        }
    }
    return probes;
}

static size_t larger_count(size_t a, size_t b)
{
    return a > b ? a : b;
}

static void widen(fb_coverage *whole, fb_coverage part)
{
    whole->questions += part.questions;
    whole->most_agents = larger_count(whole->most_agents, part.most_agents);
    whole->most_sites = larger_count(whole->most_sites, part.most_sites);
    whole->most_balanced = larger_count(whole->most_balanced, part.most_balanced);
    whole->extents.low = fb_smaller(whole->extents.low, part.extents.low);
    whole->extents.high = fb_larger(whole->extents.high, part.extents.high);
}

fb_coverage fb_probes_free(fb_probe *probes, size_t threads)
{
    fb_coverage coverage = no_coverage;
    for (size_t i = 0; probes != NULL && i < threads; i++) {
        widen(&coverage, probes[i].coverage);
        fb_asker_free(&probes[i].asker);
        fb_instance_free(probes[i].instance);
        fb_instance_free(probes[i].groups);
    }
    free(probes);
    coverage.extents.low = fb_smaller(coverage.extents.low, coverage.extents.high);
    return coverage;
}

/* Classes that hold next to nobody do not count. */
static bool is_balanced(const size_t size[FB_CLASS_COUNT], size_t agents)
{
    for (size_t a = 0; a < FB_CLASS_COUNT; a++)
        for (size_t b = 0; b < FB_CLASS_COUNT; b++)
            if (a != b && 8 * size[a] >= agents && size[b] > 0 && size[a] - size[b] <= 1)
                return true;
    return false;
}

void fb_cover(fb_coverage *coverage, const size_t size[FB_CLASS_COUNT], size_t sites, double extent)
{
    size_t agents = size[FB_CLASS_F1] + size[FB_CLASS_F2] + size[FB_CLASS_BOTH];
    bool is_record = agents > coverage->most_balanced && is_balanced(size, agents);
    widen(coverage, (fb_coverage){.most_agents = agents,
                                  .most_sites = sites,
                                  .most_balanced = is_record ? agents : 0,
                                  .extents = {extent > 0 ? extent : INFINITY, extent}});
}

static void record_truth(fb_probe *probe)
{
    const fb_instance *instance = probe->instance;
    fb_interval range = fb_sketch_range(&probe->in_ticks);
    fb_cover(&probe->coverage, instance->size, instance->site_count,
             fb_is_on_line(&instance->model)
                 ? fb_length_of(&probe->in_ticks.scale, range.high - range.low)
                 : fb_sketch_extent(&probe->in_ticks));
}

static void fill_instance(fb_probe *probe, const fb_sketch *sketch, fb_view view)
{
    const fb_sketch_scale *scale = &sketch->scale;
    fb_sketch *in_ticks = &probe->in_ticks;
    double sites[FB_SKETCH_SITES];
    double prediction[FB_MAX_FACILITIES];
    fb_group seen[FB_SKETCH_GROUPS];
    in_ticks->group_count = sketch->group_count;
    in_ticks->site_count = sketch->site_count;
    in_ticks->scale = *scale;
    for (size_t i = 0; i < sketch->site_count; i++) {
        in_ticks->sites[i] = fb_tick_of(scale, sketch->sites[i]);
        sites[i] = fb_position_of(scale, in_ticks->sites[i]);
    }
    for (size_t i = 0; i < sketch->group_count; i++) {
        const fb_group *group = &sketch->groups[i];
        in_ticks->groups[i].count = group->count;
        in_ticks->groups[i].weight = group->weight;
        in_ticks->groups[i].truth =
            (fb_agent_type){fb_tick_of(scale, group->truth.position), group->truth.approves};
        fb_agent_type agent = fb_seen_as(group, view);
        agent.position = fb_position_of(scale, fb_tick_of(scale, agent.position));
        size_t place = i;
        for (; place > 0 && agent.position < seen[place - 1].truth.position; place--)
            seen[place] = seen[place - 1];
        seen[place].truth = agent;
        seen[place].count = group->count;
        seen[place].weight = group->weight;
    }
    for (size_t i = 0; sketch->model.has_prediction && i < sketch->model.facilities; i++)
        prediction[i] = fb_position_of(scale, fb_tick_of(scale, sketch->prediction[i]));
    fb_profile_expand_sorted(&(fb_profile){probe->instance->model, seen, sketch->group_count, sites,
                                           sketch->site_count, prediction},
                             probe->instance);
}

static bool predict_from_optimum(fb_probe *probe, const fb_sketch *sketch)
{
    double ticks[FB_MAX_FACILITIES] = {0};
    if (!fb_predict_in_ticks(&probe->in_ticks, sketch->errors, probe->predicted, probe->groups,
                             ticks))
        return fb_fail_on_instance(probe->instance);
    for (size_t i = 0; i < sketch->model.facilities; i++)
        probe->instance->prediction[i] = fb_position_of(&sketch->scale, ticks[i]);
    return true;
}

static bool fill_off_line(fb_probe *probe, const fb_sketch *sketch, fb_view view)
{
    fb_sketch *real = &probe->in_ticks;
    fb_profile profile = fb_sketch_profile(sketch);
    *real = *sketch;
    if (sketch->model.limits_error) {
        profile = fb_sketch_profile(real);
        fb_profile_expand(&profile, view, probe->instance); /* for a failure to show */
        if (!fb_predict_off_line(real, probe->predicted, probe->groups))
            return fb_fail_on_instance(probe->instance);
    }
    fb_profile_expand(&profile, view, probe->instance);
    return true;
}

static bool fill_on_line(fb_probe *probe, const fb_sketch *sketch, fb_view view)
{
    fill_instance(probe, sketch, view);
    return !sketch->model.limits_error || predict_from_optimum(probe, sketch);
}

bool fb_probe_ask(fb_probe *probe, const fb_sketch *sketch, fb_view view)
{
    if (!(fb_is_on_line(&sketch->model) ? fill_on_line(probe, sketch, view)
                                        : fill_off_line(probe, sketch, view)))
        return false;
    if (view == FB_AS_TRUE)
        record_truth(probe);
    uint64_t number = probe->coverage.questions++;
    bool is_checked =
        probe->checks_all || number % SPOT_CHECK_EVERY == 0 || number < SPOT_CHECK_EVERY;
    return fb_may_continue() &&
           (is_checked ? fb_ask_twice : fb_ask)(&probe->asker, probe->instance);
}
