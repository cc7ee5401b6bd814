#include "search/worst.h"

#include "search/simplify.h"
#include "support/threads.h"

#define BUDGET 3.6e7 /* at effort 1 */
enum { MOST_CLIMBERS = 1024, MOST_EXPLORED_AGENTS = 2000, FINALISTS = 4, GROWTH = 8 };

typedef struct {
    size_t divisor; /* of the number of climbers */
    double share;   /* of the budget */
    double heat;
} round_plan;

static const round_plan rounds[] = {{1, 0.5, 0.08}, {6, 0.25, 0.03}, {24, 0.15, 0.01}};
#define FINAL_SHARE 0.1

typedef struct {
    const fb_worst_request *request;
    fb_probe *probes;
    fb_scored *climbers; /* best first after each round */
    size_t round, count;
} search;

static fb_climber climber_for(const search *self, size_t thread, size_t index)
{
    const fb_worst_request *request = self->request;
    return (fb_climber){&self->probes[thread], &request->shape, request->measure, request->agents,
                        fb_stream_at(fb_key_with(request->seed, self->round), index)};
}

static double budget_of(const search *self, double share)
{
    return BUDGET * self->request->effort * share / (double)self->count;
}

static bool explore(void *context, size_t thread, size_t index)
{
    const search *self = context;
    fb_climber climber = climber_for(self, thread, index);
    fb_scored *scored = &self->climbers[index];
    size_t full = climber.agents < MOST_EXPLORED_AGENTS ? climber.agents : MOST_EXPLORED_AGENTS;
    size_t few = 6 + fb_random_below(&climber.stream, 25);
    size_t start = few < full && !fb_one_in(&climber.stream, 4) ? few : full;
    double budget = budget_of(self, rounds[0].share);
    fb_random_sketch(&scored->sketch, climber.shape, start, &climber.stream);
    return fb_score(&climber, scored) &&
           fb_anneal(&climber, scored, 0.75 * budget, rounds[0].heat, false) &&
           fb_grow_to(&climber, scored, full) &&
           fb_anneal(&climber, scored, 0.25 * budget, 0.005, false);
}

static bool refine(void *context, size_t thread, size_t index)
{
    const search *self = context;
    fb_climber climber = climber_for(self, thread, index);
    const round_plan *plan = &rounds[self->round];
    return fb_anneal(&climber, &self->climbers[index], budget_of(self, plan->share), plan->heat,
                     false);
}

/* Brings a finalist to the full size in stages, settling the head counts at each. */
static bool finish(void *context, size_t thread, size_t index)
{
    const search *self = context;
    fb_climber climber = climber_for(self, thread, index);
    fb_scored *scored = &self->climbers[index];
    double budget = budget_of(self, FINAL_SHARE) / 2;
    bool ok = true;
    for (size_t agents = fb_sketch_agents(&scored->sketch); ok && agents < climber.agents;) {
        agents = agents * GROWTH < climber.agents ? agents * GROWTH : climber.agents;
        ok = fb_grow_to(&climber, scored, agents) &&
             fb_anneal(&climber, scored, budget, 1 / (double)agents, true);
    }
    return ok && fb_anneal(&climber, scored, budget, 1 / (double)(10 + climber.agents), true) &&
           fb_anneal(&climber, scored, budget, 1e-5, false);
}

/* Stable, so that equal ratios keep the order of their streams. */
static void rank(fb_scored *climbers, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        fb_scored moved = climbers[i];
        size_t place = i;
        for (; place > 0 && climbers[place - 1].ratio < moved.ratio; place--)
            climbers[place] = climbers[place - 1];
        climbers[place] = moved;
    }
}

static bool run_round(search *self, size_t count, fb_task task)
{
    self->count = count < FINALISTS ? FINALISTS : count;
    bool ok = fb_run_tasks(self->request->threads, self->count, task, self);
    rank(self->climbers, self->count);
    self->round++;
    return ok;
}

/* Where questions are dear, fewer climbers get enough steps each to arrive somewhere. */
static size_t climber_count(const fb_worst_request *request)
{
    double steps = BUDGET * request->effort / fb_question_cost(request->rule, 20);
    return (size_t)fmin(fmax(sqrt(steps) / 12, FINALISTS), MOST_CLIMBERS);
}

static bool conclude(search *self, fb_worst_found *found)
{
    const fb_worst_request *request = self->request;
    fb_climber climber = climber_for(self, 0, 0);
    fb_scored *best = &self->climbers[0];
    if (!fb_simplify(&climber, best, &found->may_be_unbounded) || !fb_score(&climber, best))
        return false;
    found->sketch = best->sketch;
    found->ratio = fb_exact_ratio(&best->sketch, fb_goal_of(request->measure, request->agents),
                                  &climber.probe->decider.outcome);
    double checked = fb_fraction_value(found->ratio);
    return checked == best->ratio || fabs(checked / best->ratio - 1) < 1e-6 ||
           fb_fail_system("the check in integers gives %g where the search gave %g", checked,
                          best->ratio);
}

bool fb_search_worst(const fb_worst_request *request, fb_worst_found *found)
{
    size_t count = climber_count(request);
    search self = {.request = request,
                   .probes = fb_probes_open(request->rule, request->threads, request->agents),
                   .climbers = fb_allocate(count, sizeof(fb_scored))};
    bool ok = self.probes != NULL && self.climbers != NULL;
    for (size_t i = 0; ok && i < FB_COUNT_OF(rounds); i++)
        ok = run_round(&self, count / rounds[i].divisor, i == 0 ? explore : refine);
    ok = ok && run_round(&self, FINALISTS, finish) && conclude(&self, found);
    found->questions = fb_probes_free(self.probes, request->threads);
    free(self.climbers);
    return ok;
}
