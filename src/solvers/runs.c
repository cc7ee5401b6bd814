/* Identical facilities anywhere, for the social cost in the min variant.
 *
 * Each facility serves a run of the sorted agents, from its median. Dynamic programming finds the
 * least cost of the agents from each one on, for one more facility at a time. */
#include "solvers/line_value.h"
#include "solvers/quick_runs.h"
#include "solvers/row_minima.h"
#include "solvers/workspace.h"

#include <math.h>

typedef struct {
    const fb_line *line;
    const double *rest; /* the least costs with one facility fewer; NULL if that leaves one */
    double *costs;
} layer;

static bool serves(const fb_problem *problem)
{
    return !fb_has_sites(problem->spec.model) && fb_are_alike(&problem->spec) &&
           problem->variant == FB_VARIANT_MIN && problem->is_social;
}

static double last_run(const fb_line *line, size_t begin)
{
    return begin == line->count ? 0 : fb_line_total_to_median(line, begin, line->count);
}

static double entry(const void *context, size_t begin, size_t end)
{
    const layer *self = context;
    return fb_line_total_to_median(self->line, begin, end) +
           (self->rest == NULL ? last_run(self->line, end) : self->rest[end]);
}

static void take(void *context, size_t begin, size_t end, double least)
{
    (void)end;
    ((layer *)context)->costs[begin] = least;
}

static size_t best_end(const layer *self, size_t begin)
{
    size_t best = begin + 1;
    double least = INFINITY;
    for (size_t end = begin + 1; end <= self->line->count; end++) {
        double value = entry(self, begin, end);
        best = value < least ? end : best;
        least = fb_smaller(value, least);
    }
    return best;
}

/* A run that reaches the last agent leaves her to the later facilities too. */
static size_t begin_after(const fb_line *line, size_t end)
{
    return end < line->count ? end : line->count - 1;
}

static void find_runs(fb_instance *instance, const fb_problem *problem, const fb_line *line,
                      size_t *ends)
{
    size_t agents = line->count;
    size_t facilities = problem->spec.model.facilities;
    layer layers[FB_MAX_FACILITIES] = {{0}}; /* by how many facilities come later */
    for (size_t later = 0; later < facilities; later++) {
        layer *self = &layers[later];
        *self = (layer){line, later == 0 ? NULL : layers[later - 1].costs, NULL};
        if (facilities == 2 || later + 1 == facilities)
            continue; /* one scan below is all that is needed of it */
        self->costs = fb_layers_of(instance) + later * (agents + 1);
        self->costs[agents] = 0;
        for (size_t begin = 0; later == 0 && begin < agents; begin++)
            self->costs[begin] = last_run(line, begin);
        if (later > 0)
            fb_find_row_minima(&(fb_matrix){problem, agents, agents + 1, 1, self, entry, take});
    }
    for (size_t i = 0, begin = 0; i < facilities; begin = begin_after(line, ends[i++]))
        ends[i] = i + 1 == facilities ? agents : best_end(&layers[facilities - 1 - i], begin);
}

static void first_within(fb_instance *instance, const fb_problem *problem, double limit,
                         fb_layout *layout)
{
    (void)limit;
    fb_line line = fb_lines_of(instance)[FB_CLASS_BOTH];
    size_t ends[FB_MAX_FACILITIES] = {line.count};
    layout->count = problem->spec.model.facilities;
    if (layout->count > 1 && !fb_find_runs_quickly(instance, &line, layout->count, ends)) {
        line = fb_guided_line(line, instance->member_weights);
        find_runs(instance, problem, &line, ends);
    }
    for (size_t i = 0, begin = 0; i < layout->count; begin = begin_after(&line, ends[i++]))
        layout->at[i] = (fb_spot){line.at[fb_line_median(&line, begin, ends[i])] + 0.0, 0};
}

static fb_effort effort(const fb_problem *problem)
{
    double agents = (double)problem->spec.agents;
    double full_layers = fmax(0, (double)problem->spec.model.facilities - 2);
    fb_effort total = fb_line_effort(problem, 1);
    total.optimum += 12 * agents * (2 + full_layers * log2(agents + 1));
    return total;
}

const fb_solver fb_solver_runs = {
    .name = "runs",
    .knows = FB_WEIGHTED_AGENTS,
    .serves = serves,
    .value = fb_line_value,
    .optimum = fb_value_of_best,
    .first_within = first_within,
    .effort = effort,
};
