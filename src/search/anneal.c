#include "search/anneal.h"

#define FINAL_HEAT 0.002 /* for up to ten agents; one agent in many matters less */

/* A smaller stand-in counts the same share of its agents, but a small K stays as it is. */
static fb_goal goal_for(const fb_climber *climber, size_t agents)
{
    fb_goal goal = fb_goal_of(climber->measure, climber->agents);
    size_t share = (goal.worst_off * agents + climber->agents / 2) / climber->agents;
    size_t few = goal.worst_off < 3 ? goal.worst_off : 3;
    goal.worst_off = share > few ? share : few;
    return goal;
}

bool fb_score(fb_climber *climber, fb_scored *scored)
{
    if (!fb_probe_ask(climber->probe, &scored->sketch, FB_AS_TRUE))
        return false;
    scored->ratio =
        fb_sketch_ratio(&scored->sketch, goal_for(climber, climber->probe->instance->agent_count),
                        &climber->probe->decider.outcome);
    return true;
}

static double step_cost(const fb_climber *climber, size_t agents)
{
    double sites = (double)climber->shape->sites;
    size_t worst_off = goal_for(climber, agents).worst_off;
    double valuing =
        fmax(sites * sites / 40, 0.5) * (worst_off > 1 && worst_off < agents ? 2.5 : 1);
    return fb_question_cost(climber->probe->decider.rule, agents) - 0.5 + valuing;
}

bool fb_anneal(fb_climber *climber, fb_scored *best, double budget, double heat, bool counts_only)
{
    size_t agents = fb_sketch_agents(&best->sketch);
    uint64_t steps = 1 + (uint64_t)(budget / step_cost(climber, agents));
    double final_heat = fmin(FINAL_HEAT * fmin(1, 10 / (double)agents), heat);
    double cooling = pow(final_heat / heat, 1 / (double)steps);
    fb_scored states[2] = {*best};
    fb_scored *current = &states[0];
    fb_scored *next = &states[1];
    for (uint64_t step = 0; step < steps && isfinite(best->ratio); step++) {
        heat *= cooling;
        *next = *current;
        if (!fb_change_sketch(&next->sketch, climber->shape, counts_only, &climber->stream))
            continue;
        if (!fb_score(climber, next))
            return false;
        /* A part that plays no role costs a little, or the sketch would fill up with them. */
        double clutter = (double)(next->sketch.group_count + next->sketch.site_count) -
                         (double)(current->sketch.group_count + current->sketch.site_count);
        if (log(next->ratio / current->ratio) <
            heat * (clutter + log(fb_stream_unit(&climber->stream))))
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
