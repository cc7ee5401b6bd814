#include "search/worst.h"

#include "model/ties.h"
#include "search/counts.h"
#include "search/simplify.h"
#include "solvers/optimum.h"
#include "support/threads.h"

#define BUDGET 3.6e7 /* at effort 1 */
enum { MOST_CLIMBERS = 1024, MOST_EXPLORED_AGENTS = 2000, FINALISTS = 4, GROWTH = 8 };
enum { WIDE_KEY = 1, SCALES_KEY };

typedef struct {
    size_t divisor; /* of the number of climbers */
    double share;   /* of the budget */
    double heat;
} round_budget;

static const round_budget rounds[] = {{1, 0.5, 0.08}, {6, 0.25, 0.03}, {24, 0.15, 0.01}};
#define FINAL_SHARE 0.1

typedef struct {
    const fb_worst_request *request;
    fb_probe *probes;
    fb_scored *climbers; /* best first after each round */
    size_t round, count;
    bool is_wide; /* the second field */
    double budget;
    double progress; /* the part of the whole search that this field is */
    fb_task task;    /* of this round, and its share of the budget */
    double share;
} search;

static fb_climber climber_for(const search *self, size_t thread, size_t index)
{
    const fb_worst_request *request = self->request;
    uint64_t key = fb_key_with(request->seed, self->round);
    key = self->is_wide ? fb_key_with(key, WIDE_KEY) : key;
    return (fb_climber){.probe = &self->probes[thread],
                        .shape = &request->shape,
                        .measure = request->measure,
                        .agents = request->agents,
                        .stream = fb_stream_at(key, index),
                        .scales = fb_stream_at(fb_key_with(key, SCALES_KEY), index),
                        .balances = self->is_wide};
}

static double budget_of(const search *self, double share)
{
    return self->budget * share / (double)self->count;
}

static void draw_start(fb_climber *climber, const fb_search_space *shape, size_t agents,
                       fb_sketch *sketch)
{
    fb_random_sketch(sketch, shape, agents, &climber->stream);
    if (!fb_is_on_line(&shape->model))
        return;
    do
        sketch->scale = fb_random_scale(shape->domain, fb_sketch_range(sketch), &climber->scales);
    while (!fb_sketch_fits(sketch));
}

static bool explore_wide(void *context, size_t thread, size_t index)
{
    const search *self = context;
    fb_climber climber = climber_for(self, thread, index);
    fb_scored *scored = &self->climbers[index];
    fb_search_space shape = *climber.shape;
    size_t most = fb_most_valued_sites(shape.model);
    if (shape.sites == 0 && index % 2 == 0)
        shape.sites = index == 0 ? most : fb_random_many_sites(shape.model, most, &climber.stream);
    draw_start(&climber, &shape, climber.agents, &scored->sketch);
    fb_sketch_balance(&scored->sketch, &climber.stream);
    fb_sketch_tidy(&scored->sketch);
    return fb_score(&climber, scored) &&
           fb_anneal(&climber, scored, budget_of(self, rounds[0].share), rounds[0].heat, false);
}

static bool explore(void *context, size_t thread, size_t index)
{
    const search *self = context;
    fb_climber climber = climber_for(self, thread, index);
    fb_scored *scored = &self->climbers[index];
    const fb_hosted *mechanism = self->request->mechanism;
    size_t full = fb_allowed_count(
        mechanism, climber.agents < MOST_EXPLORED_AGENTS ? climber.agents : MOST_EXPLORED_AGENTS);
    size_t few = fb_allowed_count(mechanism, 6 + fb_random_below(&climber.stream, 25));
    size_t start = few < full && !fb_one_in(&climber.stream, 4) ? few : full;
    double budget = budget_of(self, rounds[0].share);
    draw_start(&climber, climber.shape, start, &scored->sketch);
    return fb_score(&climber, scored) &&
           fb_anneal(&climber, scored, 0.75 * budget, rounds[0].heat, false) &&
           fb_grow_to(&climber, scored, full) &&
           fb_anneal(&climber, scored, 0.25 * budget, 0.005, false);
}

static bool refine(void *context, size_t thread, size_t index)
{
    const search *self = context;
    fb_climber climber = climber_for(self, thread, index);
    const round_budget *allowance = &rounds[self->round];
    return fb_anneal(&climber, &self->climbers[index], budget_of(self, allowance->share),
                     allowance->heat, false);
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
        agents = agents * GROWTH < climber.agents
                     ? fb_allowed_count(self->request->mechanism, agents * GROWTH)
                     : climber.agents;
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

static bool climb(void *context, size_t thread, size_t index)
{
    const search *self = context;
    bool ok = self->task(context, thread, index);
    fb_add_progress(self->progress * self->share / (double)self->count);
    return ok;
}

static bool run_round(search *self, size_t count, fb_task task)
{
    self->task = task;
    self->share = self->round < FB_COUNT_OF(rounds) ? rounds[self->round].share : FINAL_SHARE;
    self->count = count < FINALISTS ? FINALISTS : count;
    bool ok = fb_run_tasks(self->request->threads, self->count, climb, self);
    rank(self->climbers, self->count);
    self->round++;
    return ok;
}

/* Where questions or layouts are dear, fewer climbers get enough steps each to arrive somewhere. */
static size_t climber_count(const search *self)
{
    double facilities = (double)self->request->shape.model.facilities;
    double steps = self->budget / (fb_question_cost(self->request->mechanism, 20) +
                                   fmax(exp2(facilities - 2) - 1, 0));
    return (size_t)fmin(fmax(sqrt(steps) / 12, FINALISTS), MOST_CLIMBERS);
}

/* The built-ins have no case for many sites, so the second field gets little of their time. */
static double field_share(const fb_hosted *mechanism, bool is_wide)
{
    if (!mechanism->host->is_users_code)
        return is_wide ? 0.02 : 1;
    return is_wide ? 0.2 : 0.7;
}

static bool run_field(const fb_worst_request *request, fb_probe *probes, bool is_wide,
                      fb_scored *best)
{
    double share = field_share(request->mechanism, is_wide);
    search self = {.request = request,
                   .probes = probes,
                   .is_wide = is_wide,
                   .budget = BUDGET * request->effort * share,
                   .progress = share / (share + field_share(request->mechanism, !is_wide))};
    size_t count = climber_count(&self);
    self.climbers = fb_allocate(count, sizeof *self.climbers);
    bool ok = self.climbers != NULL && run_round(&self, count, is_wide ? explore_wide : explore);
    for (size_t i = 1; ok && i < FB_COUNT_OF(rounds); i++)
        ok = run_round(&self, count / rounds[i].divisor, refine);
    ok = ok && run_round(&self, FINALISTS, finish);
    if (ok && self.climbers[0].ratio > best->ratio * (1 + FB_SIMPLIFY_TOLERANCE))
        *best = self.climbers[0];
    free(self.climbers);
    return ok;
}

/* Costs in ticks are exact, but for an end of the domain that lies between two ticks, and for a
 * tick that no double holds. */
static double check_tolerance(const fb_sketch *in_ticks)
{
    fb_interval range = fb_sketch_range(in_ticks);
    return 1e-6 +
           (fb_is_whole_scale(&in_ticks->scale) ? 0 : fb_rounding(fmax(-range.low, range.high)));
}

static bool conclude(fb_arena *arena, const fb_worst_request *request, fb_probe *probe,
                     fb_scored *best, fb_worst_found *found)
{
    fb_climber climber = climber_for(&(search){.request = request, .probes = probe}, 0, 0);
    if (!fb_simplify(&climber, best, &found->may_be_unbounded))
        return false;
    probe->checks_all = true;
    if (!fb_score(&climber, best))
        return false;
    found->witness = fb_sketch_placed(&best->sketch);
    memcpy(found->witness.prediction, probe->instance->prediction,
           sizeof found->witness.prediction);
    if (probe->instance->second != NULL)
        memcpy(found->witness.prediction_ys, probe->instance->second->prediction,
               sizeof found->witness.prediction_ys);
    fb_profile profile = fb_sketch_profile(&found->witness);
    if (!fb_exact_ratio(arena, &profile, request->measure, &probe->asker.outcome, &found->ratio))
        return false;
    if (isnan(found->ratio.value))
        found->ratio.value = best->ratio;
    double checked = found->ratio.value;
    double nearest = fb_clamp(checked, fb_last_ratio(&climber));
    return checked == nearest || fabs(checked / nearest - 1) < check_tolerance(&probe->in_ticks) ||
           fb_fail_system("the exact check gives %g where the search gave %g", checked,
                          best->ratio);
}

bool fb_search_worst(fb_arena *arena, const fb_worst_request *request, fb_worst_found *found)
{
    fb_probe *probes =
        fb_probes_open(request->mechanism, request->shape.model, request->threads, request->agents);
    if (probes == NULL)
        return false;
    fb_scored best = {0};
    bool ok = run_field(request, probes, false, &best) && run_field(request, probes, true, &best);
    ok = ok && conclude(arena, request, probes, &best, found);
    found->coverage = fb_probes_free(probes, request->threads);
    return ok;
}

static fb_instance_spec spec_of(const fb_worst_request *request)
{
    const fb_search_space *shape = &request->shape;
    return (fb_instance_spec){shape->model, shape->classes, request->agents, shape->sites};
}

bool fb_check_worst(const fb_worst_request *request)
{
    fb_instance_spec spec = spec_of(request);
    fb_model_name model = fb_name_of_model(spec.model);
    size_t most_sites = fb_most_valued_sites(spec.model);
    if (spec.sites > most_sites)
        return fb_fail_input("%zu sites are too many to try every layout of %s; use at most %zu",
                             spec.sites, model.text, most_sites);
    spec.sites = spec.sites == 0 ? most_sites : spec.sites;
    fb_instance_spec of_groups = spec;
    of_groups.model.is_weighted = true;
    size_t counted = fb_worst_off_count(request->measure.objective, spec.agents);
    bool is_plain =
        !fb_has_formula(request->measure.objective) && (counted == 1 || counted == spec.agents);
    return fb_check_applies(request->mechanism, &spec) &&
           fb_check_solvable(is_plain ? spec : of_groups, request->measure);
}

double fb_bound_for(const fb_worst_request *request)
{
    fb_instance_spec spec = spec_of(request);
    return fb_hosted_bound(request->mechanism, &spec, request->measure);
}
