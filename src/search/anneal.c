#include "search/anneal.h"

#include "search/counts.h"
#include "search/quick_score.h"
#include "search/score.h"
#include "solvers/optimum.h"

#define FINAL_HEAT 0.002 /* for up to ten agents; one agent in many matters less */
#define WORK_PER_COST 300
enum { RESCALE_ODDS = 32, BALANCE_ODDS = 8, STEPS_PER_POLL = 256 };

/* A smaller stand-in counts the same share of its agents, but a small K stays as it is. */
static size_t worst_off_among(const fb_climber *climber, size_t agents)
{
    size_t in_full = fb_worst_off_count(climber->measure.objective, climber->agents);
    size_t share = (in_full * agents + climber->agents / 2) / climber->agents;
    size_t few = in_full < 3 ? in_full : 3;
    return share > few ? share : few;
}

/* In the terms of weighted groups, where top-1 would not be the max cost. */
static fb_measure measure_among(const fb_climber *climber, size_t agents)
{
    fb_measure measure = climber->measure;
    if (climber->shape->model.is_weighted || fb_has_formula(measure.objective) ||
        measure.objective.kind == FB_OBJECTIVE_SOCIAL)
        return measure;
    size_t counted = worst_off_among(climber, agents);
    measure.objective = counted == 1 ? (fb_objective){FB_OBJECTIVE_MAX}
                        : counted >= agents
                            ? (fb_objective){FB_OBJECTIVE_SOCIAL}
                            : (fb_objective){FB_OBJECTIVE_TOP_COUNT, (double)counted};
    return measure;
}

static fb_measure last_measure(const fb_climber *climber)
{
    return measure_among(climber, climber->probe->instance->agent_count);
}

fb_interval fb_last_ratio(const fb_climber *climber)
{
    const fb_probe *probe = climber->probe;
    return fb_sketch_ratio(&probe->in_ticks, last_measure(climber), &probe->asker.outcome,
                           probe->groups);
}

bool fb_score(fb_climber *climber, fb_scored *scored)
{
    scored->ratio = 0;
    if (!fb_sketch_fits(&scored->sketch))
        return true;
    if (scored->sketch.model.limits_error)
        climber->probe->predicted = measure_among(climber, fb_sketch_agents(&scored->sketch));
    if (!fb_probe_ask(climber->probe, &scored->sketch, FB_AS_TRUE))
        return false;
    scored->ratio = fb_last_ratio(climber).low;
    return fb_check_value(climber->probe->instance, scored->ratio);
}

static double sorting_factor(const fb_climber *climber, size_t agents)
{
    size_t worst_off = worst_off_among(climber, agents);
    return worst_off > 1 && worst_off < agents ? 2.5 : 1;
}

/* In the usual model all steps from one start cost about the same. */
static double step_cost(const fb_climber *climber, const fb_sketch *sketch)
{
    size_t agents = fb_sketch_agents(sketch);
    double asking = fb_question_cost(climber->probe->asker.mechanism, agents);
    if (!fb_same_model(sketch->model, FB_USUAL_MODEL))
        return asking + sketch->model.limits_error +
               (fb_is_on_line(&sketch->model) ? 0 : 1 + (double)agents / 20) +
               sketch->model.is_weighted * (double)agents / 40;
    double sites =
        (double)(sketch->site_count > FB_FEW_SITES ? sketch->site_count : climber->shape->sites);
    return asking - 0.5 + fmax(sites * sites / 40, 0.5) * sorting_factor(climber, agents);
}

/* In the others one more site can double the work, so each step pays for its own. */
static double scoring_cost(const fb_climber *climber, const fb_sketch *sketch, size_t layouts)
{
    size_t agents = fb_sketch_agents(sketch);
    return fb_scoring_work(sketch, measure_among(climber, agents), layouts) *
           sorting_factor(climber, agents) / WORK_PER_COST;
}

static bool propose(fb_climber *climber, fb_sketch *sketch, bool counts_only)
{
    if (climber->balances && fb_one_in(&climber->stream, BALANCE_ODDS))
        fb_sketch_balance(sketch, &climber->stream);
    if (!fb_change_sketch(sketch, climber->shape, counts_only, &climber->stream))
        return false;
    if (!counts_only && fb_is_on_line(&sketch->model) &&
        fb_one_in(&climber->scales, RESCALE_ODDS)) {
        fb_sketch_scale before = sketch->scale;
        sketch->scale = fb_random_scale(before.domain, fb_sketch_range(sketch), &climber->scales);
        if (!fb_sketch_fits(sketch))
            sketch->scale = before;
    }
    return true;
}

/* A part that plays no role costs a little, or the sketch would fill up with them. */
static bool is_accepted(const fb_scored *current, const fb_scored *next, double heat, double luck)
{
    double clutter = (double)(next->sketch.group_count + next->sketch.site_count) -
                     (double)(current->sketch.group_count + current->sketch.site_count);
    if (next->ratio >= current->ratio && clutter <= 0)
        return true;
    double change = next->ratio / current->ratio;
    /* Most steps lose by far, which shows without the logarithms: 1 - 1/x <= log x <= x - 1. */
    return change - 1 >= heat * (clutter + 1 - 1 / luck) &&
           log(change) >= heat * (clutter + log(luck));
}

bool fb_anneal(fb_climber *climber, fb_scored *best, double budget, double heat, bool counts_only)
{
    size_t agents = fb_sketch_agents(&best->sketch);
    double cost = step_cost(climber, &best->sketch);
    bool counts_scoring = !fb_same_model(best->sketch.model, FB_USUAL_MODEL);
    uint64_t steps = 1 + (uint64_t)(budget / cost);
    double final_heat = fmin(FINAL_HEAT * fmin(1, 10 / (double)agents), heat);
    double cooling = pow(final_heat / heat, 1 / (double)steps);
    double owed = 0; /* steps */
    fb_probe *probe = climber->probe;
    fb_measure measure = measure_among(climber, agents);
    bool is_quick = fb_can_score_quickly(probe->asker.mechanism, &best->sketch.model, measure);
    fb_scored states[2] = {*best};
    fb_scored *current = &states[0];
    fb_scored *next = &states[1];
    for (uint64_t step = 0; step < steps && isfinite(best->ratio); step++) {
        heat *= cooling;
        fb_sketch_copy(&next->sketch, &current->sketch);
        if (!propose(climber, &next->sketch, counts_only))
            continue;
        if (is_quick)
            next->ratio = fb_score_quickly(probe, &next->sketch, measure);
        if (is_quick ? step % STEPS_PER_POLL == 0 && !fb_may_continue() : !fb_score(climber, next))
            return false;
        if (counts_scoring) {
            owed +=
                (is_quick ? scoring_cost(climber, &next->sketch, 1)
                          : scoring_cost(climber, &probe->in_ticks, probe->asker.outcome.count)) /
                cost;
            step += (uint64_t)owed;
            heat *= pow(cooling, floor(owed));
            owed -= floor(owed);
        }
        if (!is_accepted(current, next, heat, fb_stream_unit(&climber->stream)))
            continue;
        if (next->ratio > best->ratio)
            *best = *next;
        fb_scored *spare = current;
        current = next;
        next = spare;
    }
    return true;
}

bool fb_grow_to(fb_climber *climber, fb_scored *scored, size_t agents)
{
    fb_sketch grown = scored->sketch;
    size_t before = fb_sketch_agents(&grown);
    if (before == agents)
        return true;
    for (size_t i = 0; i < grown.group_count; i++)
        grown.groups[i].count *= agents / before;
    scored->ratio = 0;
    for (size_t i = 0; i < grown.group_count; i++) {
        fb_scored option = {grown, 0};
        option.sketch.groups[i].count += agents % before;
        if (!fb_score(climber, &option))
            return false;
        if (option.ratio > scored->ratio)
            *scored = option;
    }
    return true;
}
