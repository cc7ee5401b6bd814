#include "search/score.h"
#include "model/cost.h"
#include "model/ties.h"
#include "model/weights.h"
#include "sampling/predictor.h"
#include "search/space_moves.h"
#include "solvers/enumerator.h"
#include "solvers/one_point.h"
#include "solvers/optimum.h"
#include "solvers/workspace.h"

#include <string.h>

/* Chances may come with nine decimals. A much smaller one was not rounded so, and is in doubt by
 * a part of itself only. */
#define CHANCE_DOUBT 1e-8
#define SMALL_CHANCE_DOUBT 0.0625

#define DEAD_END_WORK 20
#define LARGEST_DOUBT 1e-10 /* as a part of a ratio off the line, which no fractions may check */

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

/* On the line, costs are worked out in ticks, where they are exact. */
static bool is_in_ticks(const fb_sketch *sketch)
{
    return fb_is_on_line(&sketch->model);
}

/* How far rounding can put a distance off, anywhere in a sketch off the line. */
static double doubt_off_line(const fb_sketch *sketch)
{
    double extent = fb_sketch_extent(sketch);
    return fb_rounding(fb_magnitude_at(&sketch->model, FB_POSITION_OF(sketch->groups[0].truth)) +
                       2 * extent);
}

/* The layout as it is scored. Returns how far off that can put a cost. */
static inline double lay_over(const fb_sketch *sketch, const fb_layout *real, fb_layout *layout)
{
    double doubt = 0;
    layout->count = real->count;
    layout->at[FB_F2] = layout->at[FB_F1] = (fb_spot){NAN}; /* where there is none */
    for (size_t i = 0; i < real->count; i++)
        if (!is_in_ticks(sketch))
            layout->at[i] = real->at[i];
        else
            layout->at[i] = (fb_spot){sketch->site_count > 0
                                          ? sketch->sites[real->at[i].site]
                                          : tick_at(&sketch->scale, real->at[i].position, &doubt)};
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

static fb_mean_cost cost_of(const fb_sketch *sketch, fb_variant variant, fb_agent_type agent,
                            const fb_chance *chance)
{
    fb_layout layout;
    double doubt = lay_over(sketch, &chance->layout, &layout);

    return (fb_mean_cost){fb_agent_cost(&sketch->model, variant, agent, &layout), doubt};
}

fb_instance *fb_reserve_for_groups(fb_model_spec model)
{
    model.is_weighted = true;
    fb_instance *groups = fb_instance_reserve(model, 2 * (size_t)FB_SKETCH_GROUPS, FB_SKETCH_SITES);
    if (groups != NULL)
        groups->weights_of_each = groups->weights + FB_SKETCH_GROUPS;
    return groups;
}

static void gather(const fb_sketch *sketch, fb_instance *groups)
{
    size_t size[FB_CLASS_COUNT] = {0};
    for (size_t i = 0; i < sketch->group_count; i++)
        size[sketch->groups[i].truth.approves]++;
    fb_instance_set_sizes(groups, size);
    size_t next[FB_CLASS_COUNT] = {0, size[FB_CLASS_F1], size[FB_CLASS_F1] + size[FB_CLASS_F2]};
    for (size_t i = 0; i < sketch->group_count; i++) {
        const fb_group *group = &sketch->groups[i];
        size_t agent = next[group->truth.approves]++;
        fb_put_agent(groups, agent, FB_POSITION_OF(group->truth));
        groups->weights_of_each[agent] = fb_weight_of_each(&sketch->model, group);
        groups->weights[agent] = (double)(long)group->count * groups->weights_of_each[agent];
    }
    for (size_t i = 0; i < sketch->site_count; i++)
        groups->sites[i] = sketch->sites[i];
    if (groups->second != NULL)
        memcpy(groups->second->sites, sketch->site_ys, sketch->site_count * sizeof(double));
    groups->model.domain =
        is_in_ticks(sketch) ? sketch->scale.domain_in_ticks : sketch->model.domain;
    fb_instance_seal(groups, sketch->site_count);
    groups->came_sorted = groups->second == NULL;
}

static fb_set classes_in(const fb_sketch *sketch)
{
    fb_set classes = 0;
    for (size_t i = 0; i < sketch->group_count; i++)
        classes |= 1U << sketch->groups[i].truth.approves;
    return classes;
}

/* Under min, a second identical facility on a site helps nobody, which spares most layouts. */
static fb_model_spec enumerated_model(const fb_sketch *sketch, fb_measure measure)
{
    fb_model_spec model = sketch->model;
    if (measure.variant != FB_VARIANT_MIN || classes_in(sketch) != FB_BOTH ||
        fb_has_formula(measure.objective) || model.is_obnoxious)
        return model;
    model.facilities =
        model.facilities < sketch->site_count ? model.facilities : sketch->site_count;
    model.placement = FB_PLACEMENT_DISTINCT;
    return model;
}

/* On so few sites, trying every layout is quicker than a tuned solver. */
static fb_problem problem_of(const fb_sketch *sketch, fb_measure measure, const fb_instance *groups)
{
    fb_instance_spec spec = fb_spec_of(groups);
    if (sketch->site_count > 0) {
        spec.model = enumerated_model(sketch, measure);
        spec.model.is_weighted = true;
    }
    fb_problem problem = (sketch->site_count > 0 ? fb_pose_problem : fb_problem_of)(spec, measure);
    problem.unit =
        problem.formula != NULL && is_in_ticks(sketch) ? fb_length_of(&sketch->scale, 1) : 1;
    return problem;
}

/* On distinct sites the enumerator also starts layouts that it has no sites left to finish. */
static double dead_ends(fb_model_spec model, size_t sites)
{
    double count = 0;
    while (fb_placement_of(model)->is_exclusive && --model.facilities > 0)
        count += fb_layout_count(model, sites);
    return count;
}

/* The work of an optimum without sites, as a number of layouts valued. */
static double layouts_without_sites(const fb_sketch *sketch, fb_measure measure)
{
    double count = (double)sketch->group_count;
    if (!is_in_ticks(sketch)) {
        bool is_plain = measure.objective.kind == FB_OBJECTIVE_MAX ||
                        measure.objective.kind == FB_OBJECTIVE_SOCIAL;
        return is_plain ? 30
                        : FB_GOLDEN_SECTIONS *
                              (fb_has_pairs(&sketch->model) ? FB_GOLDEN_SECTIONS : count);
    }
    if (measure.objective.kind == FB_OBJECTIVE_MAX)
        return 2;
    if (classes_in(sketch) != FB_BOTH)
        return count * count * (measure.variant == FB_VARIANT_MAX ? 2 : 1);
    return measure.objective.kind == FB_OBJECTIVE_SOCIAL ? count : count * count / 2;
}

double fb_scoring_work(const fb_sketch *sketch, fb_measure measure, size_t layouts)
{
    double per_layout = (double)(sketch->group_count * (sketch->model.facilities + 2));
    double of_outcome = 3 * (double)layouts * per_layout;
    if (sketch->site_count == 0)
        return of_outcome + layouts_without_sites(sketch, measure) * per_layout;
    fb_model_spec model = enumerated_model(sketch, measure);
    of_outcome += is_in_ticks(sketch)
                      ? 0
                      : fb_table_effort(&model, 2 * sketch->group_count, sketch->site_count);
    double orders = classes_in(sketch) == FB_BOTH ? 1 : 2;
    return of_outcome + orders * fb_layout_count(model, sketch->site_count) * per_layout +
           DEAD_END_WORK * dead_ends(model, sketch->site_count);
}

/* Returns the most that the model lets a point be off, or NaN. */
static double find_best(const fb_sketch *sketch, fb_measure measure, fb_instance *groups,
                        fb_layout *best)
{
    gather(sketch, groups);
    fb_problem problem = fb_problem_of(fb_spec_of(groups), measure);
    problem.solver = sketch->site_count > 0 ? &fb_solver_enumerator : problem.solver;
    problem.unit = problem.formula != NULL ? fb_length_of(&sketch->scale, 1) : 1;
    double optimum = problem.solver->optimum(groups, &problem);
    best->count = 0;
    if (isnan(optimum))
        return NAN;
    double slack = problem.is_maximised ? -FB_RATIO_TIE : FB_RATIO_TIE;
    problem.solver->first_within(groups, &problem, optimum * (1 + slack), best);
    return sketch->model.most_error * fb_unit_of_error(groups, &problem, optimum) / problem.unit;
}

bool fb_predict_in_ticks(const fb_sketch *sketch, const double *errors, fb_measure measure,
                         fb_instance *groups, double *ticks)
{
    fb_layout best;
    double reach = find_best(sketch, measure, groups, &best);
    for (size_t i = 0; i < best.count; i++)
        ticks[i] = best.at[i].position + trunc(2 * errors[i] * reach) / 2;
    return !isnan(reach);
}

bool fb_predict_off_line(fb_sketch *sketch, fb_measure measure, fb_instance *groups)
{
    fb_layout best;
    double reach = find_best(sketch, measure, groups, &best);
    double sure_reach = fb_larger(reach - doubt_off_line(sketch), 0);
    for (size_t i = 0; i < best.count; i++)
        fb_put_position(sketch->prediction, sketch->prediction_ys, i,
                        fb_moved(&sketch->model, FB_POSITION_OF(best.at[i]),
                                 (1 - sketch->errors[i]) * sure_reach, sketch->turns[i]));
    return !isnan(reach);
}

/* No term of an expectation is negative, so a tiny chance of a huge cost cancels nothing. */
fb_interval fb_sketch_ratio(const fb_sketch *sketch, fb_measure measure, const fb_outcome *outcome,
                            fb_instance *groups)
{
    gather(sketch, groups);
    fb_problem problem = problem_of(sketch, measure, groups);
    double value = 0;
    double doubt = 0;
    double weight = 0;
    for (size_t i = 0; i < outcome->count; i++) {
        const fb_chance *chance = &outcome->chances[i];
        fb_layout layout;
        doubt += chance->probability * lay_over(sketch, &chance->layout, &layout);
        value += chance->probability * fb_plain_value(groups, &problem, &layout);
        weight += chance->probability;
    }
    double best = weight * (sketch->site_count > 0 ? fb_best_over_sites
                                                   : problem.solver->optimum)(groups, &problem);
    if (isnan(best + value))
        return (fb_interval){NAN, NAN};
    double terms = problem.is_max            ? 1
                   : problem.formula != NULL ? fb_weight_of_set(groups, FB_EVERYONE)
                                             : fb_counted_weight(groups, &problem);
    doubt += is_in_ticks(sketch) ? 0 : doubt_off_line(sketch) * (double)sketch->model.facilities;
    doubt = doubt * terms * problem.unit + value * blur_of_chances(sketch, outcome);
    double least = fb_smaller(best, value);
    if (!is_in_ticks(sketch) && least > 0 && doubt > LARGEST_DOUBT * least)
        return (fb_interval){1, INFINITY};
    double slack = problem.is_maximised ? -doubt : doubt;
    doubt = is_in_ticks(sketch) || value > 0 ? slack : 0;
    double optimum_doubt = is_in_ticks(sketch) || best == 0 ? 0 : slack;
    double kindest = fb_larger(best + optimum_doubt, 0);
    double harshest = fb_larger(best - optimum_doubt, 0);
    return (fb_interval){
        fb_ratio(fb_larger(value - doubt, 0), (fb_optimum){kindest, kindest, problem.is_maximised}),
        fb_ratio(fb_larger(value + doubt, 0),
                 (fb_optimum){harshest, harshest, problem.is_maximised})};
}

fb_mean_cost fb_sketch_cost(const fb_sketch *sketch, fb_variant variant, fb_agent_type agent,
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
    /* An optimum off the line may be in place only to half of its digits. */
    expected.doubt +=
        is_in_ticks(sketch) ? 0 : 1e-7 * fb_sketch_extent(sketch) + doubt_off_line(sketch);
    for (size_t i = 0; i < outcome->count; i++) {
        const fb_chance *chance = &outcome->chances[i];
        double cost = cost_of(sketch, variant, agent, chance).mean;
        expected.doubt += fb_smaller(CHANCE_DOUBT, SMALL_CHANCE_DOUBT * chance->probability) *
                          fabs(cost - expected.mean);
        if (cost > 0)
            expected.doubt +=
                chance->probability *
                fb_rounding(fb_magnitude_at(&sketch->model, FB_POSITION_OF(agent)) + cost);
    }
    return expected;
}
