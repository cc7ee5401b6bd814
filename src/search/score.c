#include "search/score.h"
#include "model/ties.h"
#include "search/line_optimum.h"
#include "solvers/enumerator.h"

/* Chances may come with nine decimals. A much smaller one was not rounded so, and is in doubt by
 * a part of itself only. */
#define CHANCE_DOUBT 1e-8
#define SMALL_CHANCE_DOUBT 0.0625

#define DEAD_END_WORK 20

/* Whole and half ticks are known exactly. Any other position adds its rounding to *doubt. */
static double tick_at(const fb_sketch_scale *scale, double position, double *doubt)
{
    double tick =
        fb_clamp(fb_ticks_in(scale, position), (fb_interval){-FB_MAX_POSITION, FB_MAX_POSITION});
    double half = round(2 * tick) / 2;
    if (fb_length_of(scale, half) == position)
        return half;
    *doubt += fb_rounding(fabs(tick));
    return tick;
}

/* The layout as it lies in the sketch's own numbers. Returns how far off that can put a cost. */
static inline double lay_over(const fb_sketch *sketch, const fb_layout *real, fb_layout *layout)
{
    double doubt = 0;
    layout->count = real->count;
    layout->at[FB_F2].position = layout->at[FB_F1].position = NAN; /* where there is none */
    for (size_t i = 0; i < real->count; i++)
        layout->at[i].position = sketch->site_count > 0
                                     ? sketch->sites[real->at[i].site]
                                     : tick_at(&sketch->scale, real->at[i].position, &doubt);
    return doubt;
}

/* Without sites, chances tend to follow the gaps between agents, and the doubles of decimals far
 * from 0 blur a small gap. This is by what part of itself that can move a chance. */
static double blur_of_chances(const fb_sketch *sketch, const fb_outcome *outcome)
{
    if (sketch->site_count > 0 || outcome->count == 1 || sketch->scale.exponent == 0)
        return 0;
    fb_interval range = fb_sketch_range(sketch);
    return fb_rounding(fb_larger(-range.low, range.high)) / fb_larger(sketch->scale.step, 1);
}

static fb_mean_cost cost_of(const fb_sketch *sketch, fb_variant variant, fb_agent agent,
                            const fb_chance *chance)
{
    fb_layout layout;
    double doubt = lay_over(sketch, &chance->layout, &layout);
    return (fb_mean_cost){fb_agent_cost(variant, agent, &layout), doubt};
}

typedef struct {
    fb_crowd crowd;
    double positions[FB_SKETCH_GROUPS], heads[FB_SKETCH_GROUPS], costs[FB_SKETCH_GROUPS];
} sketch_crowd;

static void gather(const fb_sketch *sketch, size_t agents, sketch_crowd *self)
{
    self->crowd =
        (fb_crowd){self->positions, self->heads, {0}, sketch->group_count, agents, self->costs};
    size_t *size = self->crowd.size;
    for (size_t i = 0; i < sketch->group_count; i++)
        size[sketch->groups[i].truth.approves]++;
    size_t next[FB_CLASS_COUNT] = {0, size[FB_CLASS_F1], size[FB_CLASS_F1] + size[FB_CLASS_F2]};
    for (size_t i = 0; i < sketch->group_count; i++) {
        const fb_group *group = &sketch->groups[i];
        size_t entry = next[group->truth.approves]++;
        self->positions[entry] = group->truth.position;
        self->heads[entry] = (double)(long)group->count;
    }
}

/* Under min, a second identical facility on a site helps nobody, which spares most layouts. */
static fb_model_spec enumerated_model(const fb_problem *problem)
{
    fb_model_spec model = problem->spec.model;
    size_t sites = problem->spec.sites;
    if (problem->variant != FB_VARIANT_MIN || !fb_are_alike(&problem->spec))
        return model;
    return (fb_model_spec){model.facilities < sites ? model.facilities : sites,
                           FB_PLACEMENT_DISTINCT};
}

static double least_value(const fb_sketch *sketch, const fb_crowd *crowd, const fb_problem *problem)
{
    if (sketch->site_count == 0)
        return fb_least_on_line(crowd, problem);
    fb_problem enumerated = *problem;
    enumerated.spec.model = enumerated_model(problem);
    return fb_least_over_sites(crowd, &enumerated, sketch->sites);
}

/* On distinct sites the enumerator also starts layouts that it has no sites left to finish. */
static double dead_ends(fb_model_spec model, size_t sites)
{
    double count = 0;
    while (fb_placement_of(model)->is_exclusive && --model.facilities > 0)
        count += fb_layout_count(model, sites);
    return count;
}

double fb_scoring_work(const fb_sketch *sketch, const fb_problem *problem,
                       const fb_outcome *outcome)
{
    double per_layout = (double)(sketch->group_count * (sketch->model.facilities + 2));
    double of_outcome = 3 * (double)outcome->count * per_layout;
    if (sketch->site_count == 0)
        return of_outcome + fb_layouts_on_line(problem, sketch->group_count) * per_layout;
    fb_model_spec model = enumerated_model(problem);
    double orders = fb_are_alike(&problem->spec) ? 1 : 2;
    return of_outcome + orders * fb_layout_count(model, sketch->site_count) * per_layout +
           DEAD_END_WORK * dead_ends(model, sketch->site_count);
}

static double ratio_of(double value, double optimum)
{
    return value <= optimum ? 1 : value / optimum;
}

/* No term of an expectation is negative, so a tiny chance of a huge cost cancels nothing. */
fb_interval fb_sketch_ratio(const fb_sketch *sketch, const fb_problem *problem,
                            const fb_outcome *outcome)
{
    sketch_crowd groups;
    gather(sketch, problem->spec.agents, &groups);
    double value = 0;
    double doubt = 0;
    double weight = 0;
    for (size_t i = 0; i < outcome->count; i++) {
        const fb_chance *chance = &outcome->chances[i];
        fb_layout layout;
        doubt += chance->probability * lay_over(sketch, &chance->layout, &layout);
        value += chance->probability * fb_crowd_value(&groups.crowd, problem->variant,
                                                      problem->worst_off, &layout, INFINITY);
        weight += chance->probability;
    }
    double optimum = weight * least_value(sketch, &groups.crowd, problem);
    doubt = doubt * (double)problem->worst_off + value * blur_of_chances(sketch, outcome);
    return (fb_interval){ratio_of(value - doubt, optimum), ratio_of(value + doubt, optimum)};
}

fb_mean_cost fb_sketch_cost(const fb_sketch *sketch, fb_variant variant, fb_agent agent,
                            const fb_outcome *outcome)
{
    fb_mean_cost expected = {0, 0};
    double weight = 0;
    for (size_t i = 0; i < outcome->count; i++) {
        const fb_chance *chance = &outcome->chances[i];
        fb_mean_cost cost = cost_of(sketch, variant, agent, chance);
        expected.mean += chance->probability * cost.mean;
        expected.doubt += chance->probability * cost.doubt;
        weight += chance->probability;
    }
    expected.mean /= weight;
    expected.doubt += expected.mean * blur_of_chances(sketch, outcome);
    for (size_t i = 0; i < outcome->count; i++) {
        const fb_chance *chance = &outcome->chances[i];
        double cost = cost_of(sketch, variant, agent, chance).mean;
        expected.doubt += fb_smaller(CHANCE_DOUBT, SMALL_CHANCE_DOUBT * chance->probability) *
                          fabs(cost - expected.mean);
        if (cost > 0)
            expected.doubt += chance->probability * fb_rounding(fabs(agent.position) + cost);
    }
    return expected;
}
