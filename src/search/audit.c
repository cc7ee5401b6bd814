#include "search/audit.h"

#include "support/threads.h"

#define BUDGET 6e7 /* at effort 1 */
enum {
    TASKS_PER_ROUND = 16,
    ROUNDS_PER_EFFORT = 32,
    MOST_GROUPS = FB_SKETCH_GROUPS - FB_LARGEST_COALITION,
    MOST_FREE_AGENTS = 200,
    MOST_FREE_SITES = 6,
    SPACING = 4, /* between possible positions: room for a midpoint and either side of it */
    RANDOM_REPORTS = 8,
    MOST_REPORTS = 3 * (FB_SKETCH_SITES * FB_SKETCH_SITES + MOST_GROUPS) + RANDOM_REPORTS + 2
};

typedef struct {
    bool is_found;
    fb_sketch sketch;
    uint64_t instances;
    size_t most_agents, most_sites;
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
    double honest[FB_SKETCH_GROUPS];
    double reports[MOST_REPORTS];
    size_t report_count;
    task_result *result;
} attempt;

static void draw_sketch(attempt *self)
{
    const fb_audit_request *request = self->request;
    fb_stream *stream = &self->stream;
    fb_sketch *sketch = &self->sketch;
    *sketch = (fb_sketch){.group_count = 1 + fb_random_below(stream, MOST_GROUPS)};
    sketch->site_count =
        request->sites > 0 ? request->sites : 2 + fb_random_below(stream, MOST_FREE_SITES - 1);
    size_t places = sketch->site_count + fb_random_size(stream, 256);
    for (size_t place = 0, chosen = 0; chosen < sketch->site_count; place++)
        if (fb_random_below(stream, places - place) < sketch->site_count - chosen)
            sketch->sites[chosen++] = (double)(SPACING * place);
    for (size_t i = 0; i < sketch->group_count; i++) {
        sketch->groups[i].truth.position =
            (double)fb_random_below(stream, 2 * places) * SPACING / 2;
        sketch->groups[i].truth.approves = (fb_class)fb_random_below(stream, FB_CLASS_COUNT);
        sketch->groups[i].count = 1;
    }
    if (request->agents > 0 || fb_one_in(stream, 3))
        fb_sketch_deal(sketch,
                       request->agents > 0 ? request->agents
                                           : fb_random_size(stream, MOST_FREE_AGENTS),
                       stream);
    fb_sketch_tidy(sketch);
}

static void add_report_and_sides(attempt *self, double position)
{
    for (int side = -1; side <= 1; side++)
        self->reports[self->report_count++] = position + side;
}

static void list_reports(attempt *self)
{
    const fb_sketch *sketch = &self->sketch;
    self->report_count = 0;
    for (size_t i = 0; i < sketch->site_count; i++)
        for (size_t k = i; k < sketch->site_count; k++)
            add_report_and_sides(self, (sketch->sites[i] + sketch->sites[k]) / 2);
    for (size_t i = 0; i < sketch->group_count; i++)
        add_report_and_sides(self, sketch->groups[i].truth.position);
    /* A rule that averages is moved by reports anywhere, and most by those far outside. */
    size_t span = SPACING + (size_t)fmax(sketch->sites[sketch->site_count - 1],
                                         sketch->groups[sketch->group_count - 1].truth.position);
    for (size_t i = 0; i < RANDOM_REPORTS; i++)
        self->reports[self->report_count++] =
            (double)fb_random_below(&self->stream, 3 * span) - (double)span;
    self->reports[self->report_count++] = -4 * (double)span;
    self->reports[self->report_count++] = 5 * (double)span;
    fb_sort(self->reports, self->report_count);
    size_t distinct = 1;
    for (size_t i = 1; i < self->report_count; i++)
        if (self->reports[i] != self->reports[distinct - 1])
            self->reports[distinct++] = self->reports[i];
    self->report_count = distinct;
}

/* Splits one liar off a group. Nobody gains who pays nothing. */
static void recruit(attempt *self, fb_sketch *plot, size_t group)
{
    if (plot->groups[group].count == 0 || self->honest[group] == 0)
        return;
    plot->groups[group].count--;
    self->honest[plot->group_count] = self->honest[group];
    fb_agent agent = plot->groups[group].truth;
    plot->groups[plot->group_count++] = (fb_group){agent, 1, true, agent};
}

static size_t option_count(const attempt *self)
{
    fb_lie_kind kind = self->request->kind;
    return (kind == FB_LIE_APPROVAL ? 1 : self->report_count) *
           (kind == FB_LIE_POSITION ? 1 : FB_CLASS_COUNT);
}

static void set_report(const attempt *self, fb_group *liar, size_t option)
{
    if (self->request->kind != FB_LIE_POSITION) {
        liar->report.approves = (fb_class)(option % FB_CLASS_COUNT);
        option /= FB_CLASS_COUNT;
    }
    if (self->request->kind != FB_LIE_APPROVAL)
        liar->report.position = self->reports[option];
}

static bool try_reports(attempt *self, fb_sketch *plot, bool together)
{
    size_t first_liar = self->sketch.group_count;
    size_t options = option_count(self);
    for (size_t option = 0;
         option < options && plot->group_count > first_liar && !self->result->is_found; option++) {
        for (size_t i = first_liar; i < plot->group_count; i++)
            set_report(self, &plot->groups[i],
                       together ? option : fb_random_below(&self->stream, options));
        if (!fb_lies_pay(self->probe, plot, self->request->variant, self->honest,
                         &self->result->is_found))
            return false;
        if (self->result->is_found)
            self->result->sketch = *plot;
    }
    return true;
}

static bool try_sketch(attempt *self)
{
    size_t groups = self->sketch.group_count;
    size_t coalition = self->request->coalition;
    bool ok =
        fb_true_costs(self->probe, &self->sketch, self->request->variant, FB_AS_TRUE, self->honest);
    for (size_t group = 0; ok && group < groups; group++) {
        fb_sketch plot = self->sketch;
        recruit(self, &plot, group);
        ok = try_reports(self, &plot, true);
        if (coalition == 1)
            continue;
        for (size_t more = 1 + fb_random_below(&self->stream, coalition - 1); more > 0; more--)
            recruit(self, &plot,
                    fb_one_in(&self->stream, 3) ? group : fb_random_below(&self->stream, groups));
        ok = ok && try_reports(self, &plot, true) && try_reports(self, &plot, false);
    }
    return ok;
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
        uint64_t asked = self.probe->questions;
        draw_sketch(&self);
        if (request->kind != FB_LIE_APPROVAL)
            list_reports(&self);
        if (!try_sketch(&self))
            return false;
        size_t agents = fb_sketch_agents(&self.sketch);
        spent += (double)(self.probe->questions - asked) * fb_question_cost(request->rule, agents);
        result->most_agents = agents > result->most_agents ? agents : result->most_agents;
        result->most_sites = self.sketch.site_count > result->most_sites ? self.sketch.site_count
                                                                         : result->most_sites;
    }
    return !result->is_found || fb_shrink_lie(self.probe, request, &result->sketch);
}

/* Shrinking ends in a local minimum, so the simplest of all finds is kept. */
static void collect(const audit *whole, fb_audit_result *result)
{
    for (size_t i = 0; i < TASKS_PER_ROUND; i++) {
        const task_result *part = &whole->results[i];
        result->instances += part->instances;
        result->most_agents =
            part->most_agents > result->most_agents ? part->most_agents : result->most_agents;
        result->most_sites =
            part->most_sites > result->most_sites ? part->most_sites : result->most_sites;
        if (part->is_found && (!result->is_found || fb_lie_complexity(&part->sketch) <
                                                        fb_lie_complexity(&result->sketch))) {
            result->is_found = true;
            result->sketch = part->sketch;
        }
    }
}

bool fb_audit(const fb_audit_request *request, fb_audit_result *result)
{
    double rounds = ceil(request->effort * ROUNDS_PER_EFFORT);
    audit whole = {.request = request,
                   .probes =
                       fb_probes_open(request->rule, request->threads,
                                      request->agents > 0 ? request->agents : MOST_FREE_AGENTS),
                   .task_budget = BUDGET * request->effort / rounds / TASKS_PER_ROUND};
    *result = (fb_audit_result){0};
    bool ok = whole.probes != NULL;
    for (; ok && !result->is_found && (double)whole.round < rounds; whole.round++) {
        memset(whole.results, 0, sizeof whole.results);
        ok = fb_run_tasks(request->threads, TASKS_PER_ROUND, run_task, &whole);
        collect(&whole, result);
    }
    ok = ok && (!result->is_found || (fb_true_costs(whole.probes, &result->sketch, request->variant,
                                                    FB_AS_TRUE, result->honest) &&
                                      fb_true_costs(whole.probes, &result->sketch, request->variant,
                                                    FB_AS_REPORTED, result->lying)));
    result->questions = fb_probes_free(whole.probes, request->threads);
    return ok;
}
