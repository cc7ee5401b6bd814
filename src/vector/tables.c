/* Small instances with two facilities: vector code solves a whole batch of them at once. */
#include "vector/tables.h"
#include "model/expectation.h"
#include "solvers/tangent.h"
#include "vector/vector.h"

#include <math.h>
#include <string.h>

static const fb_tabulator *const tabulators[] = {FB_BY_PATH(fb_tabulator)};

static bool serves(const fb_problem *problem)
{
    return fb_suits_batches(&problem->spec) &&
           (fb_needs_of(problem) & ~(unsigned)FB_WEIGHTED_AGENTS) == 0 &&
           fb_is_convex_pair(problem) && (problem->is_max || problem->is_social);
}

static inline fb_tables *tables_of(fb_batch *batch)
{
    fb_tables *tables = batch->tables;
    if (tables->stamp != batch->stamp) {
        tables->stamp = batch->stamp;
        memset(tables->has_least, 0, sizeof tables->has_least);
        memset(tables->has_totals, 0, batch->site_count);
        memset(tables->has_pair, 0, fb_pair_index(0, batch->site_count));
    }
    return tables;
}

static const fb_lane_solver *lane_solver(const fb_batch *batch, const fb_problem *problem)
{
    static const fb_lane_solver *const of_max[] = {FB_BY_PATH(fb_max_in_lanes)};
    static const fb_lane_solver *const of_social[] = {FB_BY_PATH(fb_social_in_lanes)};
    return (problem->is_max ? of_max : of_social)[batch->path];
}

/* Minus infinity for an empty class. */
static inline double farthest(const fb_batch_class *agents, size_t lane, double position)
{
    return fb_larger(position - agents->left[lane], agents->right[lane] - position);
}

static inline double max_value(const fb_batch *batch, size_t lane, fb_variant variant, double f1,
                               double f2)
{
    const fb_batch_class *both = &batch->classes[FB_CLASS_BOTH];
    double apart = fb_larger(farthest(&batch->classes[FB_CLASS_F1], lane, f1),
                             farthest(&batch->classes[FB_CLASS_F2], lane, f2));
    if (variant == FB_VARIANT_MAX)
        return fb_larger(apart, fb_larger(farthest(both, lane, f1), farthest(both, lane, f2)));
    if (both->size[lane] == 0)
        return apart;
    return fb_larger(apart, fb_larger(fabs(f1 - both->left[lane]) + fabs(f2 - both->left[lane]),
                                      fabs(both->right[lane] - f1) + fabs(both->right[lane] - f2)));
}

static inline double value_in_lane(fb_batch *batch, size_t lane, const fb_problem *problem,
                                   const fb_layout *layout)
{
    if (problem->is_max)
        return max_value(batch, lane, problem->variant, layout->at[FB_F1].position,
                         layout->at[FB_F2].position);
    return fb_social_in_lane(batch, tabulators[batch->path], batch->width, lane,
                             problem->variant == FB_VARIANT_SUM, fb_pair_of(layout));
}

static double value(fb_instance *instance, const fb_problem *problem, const fb_layout *layout)
{
    (void)instance;
    const fb_lane *lane = problem->context;
    tables_of(lane->batch);
    return value_in_lane(lane->batch, lane->index, problem, layout);
}

static double lottery_value(fb_instance *instance, const fb_problem *problem,
                            const fb_outcome *outcome)
{
    (void)instance;
    fb_batch *batch = ((const fb_lane *)problem->context)->batch;
    const fb_problem fixed = *problem; /* so that the compiler may take it out of the loop */
    size_t lane = ((const fb_lane *)problem->context)->index;
    fb_running_mean mean = {0};
    tables_of(batch);
    for (size_t i = 0; i < outcome->count; i++)
        fb_add_to_mean(&mean, value_in_lane(batch, lane, &fixed, &outcome->chances[i].layout),
                       outcome->chances[i].probability);
    return fb_mean_of(mean);
}

void fb_values_in_lanes(fb_batch *batch, const fb_problem *problem, const fb_batch_layout *layout,
                        double *values)
{
    tables_of(batch);
    lane_solver(batch, problem)->values(batch, problem->variant == FB_VARIANT_SUM, layout, values);
}

const double *fb_least_in_lanes(fb_batch *batch, const fb_problem *problem)
{
    fb_tables *tables = tables_of(batch);
    bool is_social = !problem->is_max;
    bool is_sum = problem->variant == FB_VARIANT_SUM;
    double *found = tables->least[is_social][is_sum];
    if (!tables->has_least[is_social][is_sum])
        lane_solver(batch, problem)->least(batch, is_sum, found);
    tables->has_least[is_social][is_sum] = true;
    return found;
}

static double least(fb_instance *instance, const fb_problem *problem)
{
    (void)instance;
    const fb_lane *lane = problem->context;
    return fb_least_in_lanes(lane->batch, problem)[lane->index];
}

static void first_within(fb_instance *instance, const fb_problem *problem, double limit,
                         fb_layout *layout)
{
    for (fb_placement at = {0, 0}; at.f1 < instance->site_count; at.f1++)
        for (at.f2 = 0; at.f2 < instance->site_count; at.f2++) {
            fb_lay_out_pair(layout, instance->sites, at);
            if ((at.f1 != at.f2 || fb_site_step(problem) == 0) &&
                value(instance, problem, layout) <= limit)
                return;
        }
}

static fb_effort effort(const fb_problem *problem)
{
    return (fb_effort){(double)(problem->spec.agents * problem->spec.sites) / 8, 3};
}

const fb_solver fb_solver_tables = {
    .name = "tables",
    .serves = serves,
    .value = value,
    .optimum = least,
    .first_within = first_within,
    .effort = effort,
    .lottery_value = lottery_value,
};

fb_problem fb_problem_in_lane(fb_problem problem, fb_lane *lane)
{
    if (serves(&problem)) {
        problem.solver = &fb_solver_tables;
        problem.context = lane;
    }
    return problem;
}

fb_effort fb_effort_in_runs(const fb_problem *problem)
{
    return (serves(problem) ? effort : problem->solver->effort)(problem);
}

bool fb_round_as_in_runs(fb_problem *problem, const fb_instance *instance)
{
    if (!serves(problem))
        return true;
    fb_batch *batch = fb_batch_reserve(instance, instance->agent_count, instance->site_count);
    if (batch == NULL)
        return false;
    for (size_t lane = 0; lane < batch->width; lane++)
        fb_batch_put(batch, lane, instance);
    fb_batch_seal(batch, 1);
    *problem = fb_problem_in_lane(*problem, &batch->current);
    return true;
}
