#include "search/audit.h"

#include "search/counts.h"
#include "search/reports.h"
#include "search/space_moves.h"
#include "search/weight_moves.h"
#include "solvers/optimum.h"
#include "solvers/site_table.h"
#include "support/threads.h"

#define BUDGET 3.3e7      /* at effort 1 */
#define LIAR_BUDGET 1.2e4 /* beyond it, a liar tries only a sample of her reports */
#define DEAR_QUESTION 200
#define NANOSECONDS_PER_COST 200

enum {
    TASKS_PER_ROUND = 16,
    ROUNDS_PER_EFFORT = 32,
    FEW_AGENTS = 200,
    MOST_FREE_AGENTS = 10000,
    LEAST_SAMPLE = 6
};

typedef struct {
    bool is_found;
    fb_sketch sketch;
    uint64_t instances;
} task_result;

typedef struct {
    const fb_audit_request *request;
    fb_probe *probes;
    size_t round;
    double task_budget;
    task_result results[TASKS_PER_ROUND];
} audit;

/* One sketch under attack. */
typedef struct {
    const fb_audit_request *request;
    fb_probe *probe;
    fb_stream stream;
    fb_sketch sketch;
    double question_cost;
    fb_mean_cost honest[FB_SKETCH_GROUPS];
    fb_reports reports;
    task_result *result;
} attempt;

static void draw_sites(attempt *self, size_t *places)
{
    fb_stream *stream = &self->stream;
    fb_sketch *sketch = &self->sketch;
    sketch->site_count = self->request->shape.sites;
    size_t fewest = fb_fewest_sites(sketch->model);
    size_t choices = fb_few_sites(sketch->model) - fewest + 1;
    if (sketch->site_count == 0 && fb_has_sites(sketch->model))
        sketch->site_count = fb_one_in(stream, 8)
                                 ? fb_random_many_sites(sketch->model, FB_SKETCH_SITES, stream)
                                 : fewest + fb_random_below(stream, choices);
    sketch->site_count = fb_sites_in_space(sketch->model, sketch->site_count);
    *places = sketch->site_count + fb_random_size(stream, 256);
    for (size_t place = 0, chosen = 0; chosen < sketch->site_count; place++)
        if (fb_random_below(stream, *places - place) < sketch->site_count - chosen)
            sketch->sites[chosen++] = (double)(FB_AUDIT_SPACING * place);
}

/* Few groups, each of a class of its own as far as they go, so that sizes can be equal and any
 * one liar is likely to matter. */
static void prepare_crowd(attempt *self)
{
    fb_sketch *sketch = &self->sketch;
    size_t most = 2 + fb_random_below(&self->stream, FB_CLASS_COUNT);
    sketch->group_count = sketch->group_count < most ? sketch->group_count : most;
    for (size_t c = 0; c < FB_CLASS_COUNT && c < sketch->group_count; c++)
        if (self->request->shape.classes >> c & 1)
            sketch->groups[c].truth.approves = (fb_class)c;
}

/* A slow mechanism sees few sketches in all, so a larger part of them has many agents. */
static void draw_counts(attempt *self)
{
    fb_stream *stream = &self->stream;
    size_t agents = self->request->agents;
    fb_measure measure;
    /* Off the line, one optimum for so many takes as long as thousands of other questions. */
    double most =
        !fb_is_on_line(&self->sketch.model) && fb_own_measure(self->request->mechanism, &measure)
            ? 2 * FEW_AGENTS
            : MOST_FREE_AGENTS;
    bool is_slow = fb_question_cost(self->request->mechanism, MOST_FREE_AGENTS) > DEAR_QUESTION;
    if (agents == 0 && fb_one_in(stream, is_slow ? 3 : 10))
        agents = fb_one_in(stream, 16) ? (size_t)most
                                       : (size_t)fb_random_magnitude(stream, FEW_AGENTS, most);
    else if (agents == 0 && fb_one_in(stream, 3))
        agents = fb_random_size(stream, FEW_AGENTS);
    if (agents == 0 && fb_allowed_count(self->request->mechanism, 2) < 2)
        agents = self->sketch.group_count;
    agents = fb_allowed_count(self->request->mechanism, agents);
    if (agents == 0)
        return;
    if (agents > FEW_AGENTS && !fb_one_in(stream, 3))
        prepare_crowd(self);
    fb_sketch_deal(&self->sketch, agents, stream);
    /* Among few agents, equal classes come about often enough by chance. */
    if (fb_random_below(stream, 4) < (agents < FEW_AGENTS ? 1U : 3U))
        fb_sketch_balance(&self->sketch, stream);
}

static void draw_sketch(attempt *self)
{
    const fb_search_space *shape = &self->request->shape;
    fb_stream *stream = &self->stream;
    fb_sketch *sketch = &self->sketch;
    *sketch = (fb_sketch){.model = shape->model,
                          .group_count = 1 + fb_random_below(stream, FB_MOST_HONEST_GROUPS),
                          .scale = fb_whole_scale(shape->domain)};
    size_t places = 0;
    draw_sites(self, &places);
    for (size_t i = 0; i < sketch->group_count; i++) {
        sketch->groups[i].truth.position =
            (double)fb_random_below(stream, 2 * places) * FB_AUDIT_SPACING / 2;
        sketch->groups[i].truth.approves = fb_random_class(shape, stream);
        sketch->groups[i].count = 1;
    }
    for (size_t i = 0; i < fb_free_points(sketch); i++)
        sketch->prediction[i] = (double)fb_random_below(stream, 2 * places) * FB_AUDIT_SPACING / 2;
    if (!fb_is_on_line(&shape->model))
        fb_scatter_sketch(sketch, fb_one_in(stream, 2), stream);
    draw_counts(self);
    fb_deal_weights(sketch, stream);
    fb_sketch_tidy(sketch);
    for (bool stays = fb_one_in(stream, 4);
         fb_is_on_line(&shape->model) && (!stays || !fb_sketch_fits(sketch)); stays = true)
        sketch->scale = fb_random_scale(shape->domain, fb_sketch_range(sketch), stream);
    self->question_cost = fb_question_cost(self->request->mechanism, fb_sketch_agents(sketch));
}

/* Splits one liar off a group. Nobody gains who pays nothing. */
static void recruit(attempt *self, fb_sketch *scheme, size_t group)
{
    if (scheme->groups[group].count == 0 ||
        (self->honest[group].mean == 0 && !scheme->model.is_obnoxious))
        return;
    scheme->groups[group].count--;
    self->honest[scheme->group_count] = self->honest[group];
    fb_agent_type agent = scheme->groups[group].truth;
    double weight = scheme->groups[group].weight;
    scheme->groups[scheme->group_count++] = (fb_group){agent, 1, true, agent, weight};
}

static size_t option_count(const attempt *self)
{
    fb_lie_kind kind = self->request->kind;
    return (kind == FB_LIE_APPROVAL ? 1 : self->reports.count) *
           (kind == FB_LIE_POSITION ? 1 : FB_CLASS_COUNT);
}

static void set_report(const attempt *self, fb_group *liar, size_t option)
{
    if (self->request->kind != FB_LIE_POSITION) {
        size_t claim = option % FB_CLASS_COUNT;
        bool is_allowed = self->request->shape.classes >> claim & 1;
        liar->report.approves = is_allowed ? (fb_class)claim : liar->truth.approves;
        option /= FB_CLASS_COUNT;
    }
    if (self->request->kind != FB_LIE_APPROVAL)
        liar->report = fb_type_at(fb_position_in(self->reports.xs, self->reports.ys, option),
                                  liar->report.approves);
}

/* The outermost reports come often, since among many agents little else moves an outcome. */
static size_t sampled_option(attempt *self, size_t options)
{
    if (!fb_one_in(&self->stream, 3))
        return fb_random_below(&self->stream, options);
    size_t inwards = fb_random_size(&self->stream, options < 4 ? options : 4) - 1;
    return fb_one_in(&self->stream, 2) ? inwards : options - 1 - inwards;
}

static bool try_reports(attempt *self, fb_sketch *scheme, bool together)
{
    size_t first_liar = self->sketch.group_count;
    size_t options = option_count(self);
    size_t tries = (size_t)fmin(LEAST_SAMPLE + LIAR_BUDGET / self->question_cost, (double)options);
    for (size_t turn = 0;
         turn < tries && scheme->group_count > first_liar && !self->result->is_found; turn++) {
        size_t option = tries == options ? turn : sampled_option(self, options);
        for (size_t i = first_liar; i < scheme->group_count; i++)
            set_report(self, &scheme->groups[i],
                       together ? option : fb_random_below(&self->stream, options));
        if (!fb_lies_pay(self->probe, scheme, self->request->variant, self->honest,
                         &self->result->is_found))
            return false;
        if (self->result->is_found)
            self->result->sketch = *scheme;
    }
    return true;
}

static bool try_sketch(attempt *self)
{
    size_t groups = self->sketch.group_count;
    size_t coalition = self->request->coalition;
    bool ok =
        fb_true_costs(self->probe, &self->sketch, self->request->variant, FB_AS_TRUE, self->honest);
    /* Where questions are dear, one liar in each of many sketches finds more than all in a few. */
    bool is_dear = self->question_cost > DEAR_QUESTION;
    size_t first = is_dear ? fb_random_below(&self->stream, groups) : 0;
    size_t end = is_dear ? first + 1 : groups;
    for (size_t group = first; ok && group < end; group++) {
        fb_sketch scheme = self->sketch;
        recruit(self, &scheme, group);
        ok = try_reports(self, &scheme, true);
        if (coalition == 1)
            continue;
        for (size_t more = 1 + fb_random_below(&self->stream, coalition - 1); more > 0; more--)
            recruit(self, &scheme,
                    fb_one_in(&self->stream, 3) ? group : fb_random_below(&self->stream, groups));
        ok = ok && try_reports(self, &scheme, true) && try_reports(self, &scheme, false);
    }
    return ok;
}

/* What the last outcome's size adds to a question. In the usual model that is little. */
static double lottery_cost(const fb_probe *probe)
{
    fb_model_spec model = probe->instance->model;
    if (fb_same_model(model, FB_USUAL_MODEL))
        return 0;
    double layouts = (double)(probe->asker.outcome.count * model.facilities);
    fb_instance_spec spec = fb_spec_of(probe->instance);
    fb_measure measure;
    if (!fb_is_on_line(&model) && fb_own_measure(probe->asker.mechanism, &measure)) {
        fb_problem problem = fb_problem_of(spec, measure);
        return problem.solver->effort(&problem).optimum / NANOSECONDS_PER_COST;
    }
    if (!fb_is_on_line(&model))
        return 2 + (double)spec.agents / 20 +
               fb_table_effort(&model, spec.agents + (size_t)layouts, spec.sites + 2) /
                   NANOSECONDS_PER_COST;
    return (layouts - (double)model.facilities) / 10;
}

static bool run_task(void *context, size_t thread, size_t index)
{
    audit *whole = context;
    const fb_audit_request *request = whole->request;
    task_result *result = &whole->results[index];
    attempt self = {.request = request,
                    .probe = &whole->probes[thread],
                    .result = result,
                    .stream = fb_stream_at(fb_key_with(request->seed, whole->round), index)};
    for (double spent = 0; spent < whole->task_budget && !result->is_found; result->instances++) {
        uint64_t asked = self.probe->coverage.questions;
        draw_sketch(&self);
        if (request->kind != FB_LIE_APPROVAL)
            fb_list_reports(&self.sketch, &self.stream, &self.reports);
        if (!try_sketch(&self))
            return false;
        spent += (double)(self.probe->coverage.questions - asked) *
                 (self.question_cost + lottery_cost(self.probe));
    }
    fb_add_progress(whole->task_budget / (BUDGET * request->effort));
    return true;
}

static const task_result *simplest_find(const audit *whole)
{
    const task_result *simplest = NULL;
    for (const task_result *part = whole->results; part < whole->results + TASKS_PER_ROUND; part++)
        if (part->is_found && (simplest == NULL || fb_lie_complexity(&part->sketch) <
                                                       fb_lie_complexity(&simplest->sketch)))
            simplest = part;
    return simplest;
}

static bool shrink_task(void *context, size_t thread, size_t index)
{
    audit *whole = context;
    task_result *part = &whole->results[index];
    return !part->is_found || fb_shrink_lie(&whole->probes[thread], whole->request, &part->sketch);
}

/* Shrinking ends in a local minimum, so all finds are shrunk, but for those where that is dear. */
static bool shrink_finds(audit *whole)
{
    const task_result *simplest = simplest_find(whole);
    for (task_result *part = whole->results; part < whole->results + TASKS_PER_ROUND; part++) {
        double cost = fb_question_cost(whole->request->mechanism, fb_sketch_agents(&part->sketch));
        part->is_found = part->is_found && (part == simplest || cost < DEAR_QUESTION);
    }
    return fb_run_tasks(whole->request->threads, TASKS_PER_ROUND, shrink_task, whole);
}

/* Asks again about the instance as it is printed. */
static bool confirm(const audit *whole, fb_audit_result *result)
{
    fb_probe *probe = whole->probes;
    fb_sketch *witness = &result->witness;
    *witness = fb_sketch_placed(&simplest_find(whole)->sketch);
    fb_mean_cost honest[FB_SKETCH_GROUPS] = {{0}};
    fb_mean_cost lying[FB_SKETCH_GROUPS] = {{0}};
    probe->checks_all = true;
    if (!fb_true_costs(probe, witness, whole->request->variant, FB_AS_TRUE, honest) ||
        !fb_true_costs(probe, witness, whole->request->variant, FB_AS_REPORTED, lying))
        return false;
    for (size_t i = 0; i < witness->group_count; i++) {
        result->honest[i] = honest[i].mean;
        result->lying[i] = lying[i].mean;
        double saved = honest[i].mean - lying[i].mean;
        if (witness->groups[i].lies && !((witness->model.is_obnoxious ? -saved : saved) > 0))
            return fb_fail_system("mechanism '%.200s': a lie paid once and not again; a randomised "
                                  "rule must return its whole lottery",
                                  whole->request->mechanism->label);
    }
    return true;
}

bool fb_check_audit(const fb_audit_request *request)
{
    const fb_search_space *shape = &request->shape;
    fb_instance_spec spec = {shape->model, shape->classes,
                             request->agents > 0
                                 ? request->agents
                                 : fb_allowed_count(request->mechanism, MOST_FREE_AGENTS),
                             shape->sites};
    if (spec.sites == 0 && fb_has_sites(shape->model))
        spec.sites = FB_SKETCH_SITES;
    return fb_check_applies(request->mechanism, &spec);
}

bool fb_audit(const fb_audit_request *request, fb_audit_result *result)
{
    double rounds = ceil(request->effort * ROUNDS_PER_EFFORT);
    audit whole = {.request = request,
                   .probes =
                       fb_probes_open(request->mechanism, request->shape.model, request->threads,
                                      request->agents > 0 ? request->agents : MOST_FREE_AGENTS),
                   .task_budget = BUDGET * request->effort / rounds / TASKS_PER_ROUND};
    *result = (fb_audit_result){0};
    bool ok = whole.probes != NULL;
    for (; ok && !result->is_found && (double)whole.round < rounds; whole.round++) {
        memset(whole.results, 0, sizeof whole.results);
        ok = fb_run_tasks(request->threads, TASKS_PER_ROUND, run_task, &whole);
        for (size_t i = 0; i < TASKS_PER_ROUND; i++)
            result->instances += whole.results[i].instances;
        result->is_found = simplest_find(&whole) != NULL;
    }
    if (ok && result->is_found)
        ok = shrink_finds(&whole) && confirm(&whole, result);
    result->coverage = fb_probes_free(whole.probes, request->threads);
    return ok;
}
