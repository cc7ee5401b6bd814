#include "bounds/grid.h"

#include "model/formula_value.h"
#include "support/caller.h"
#include "support/memory.h"
#include "support/order.h"

#include <math.h>
#include <stdlib.h>

#define ROUNDING 1e-13
enum { FORMULA_WORK = 40 };

static void add_outcome(fb_grid *grid, size_t first, size_t second)
{
    const fb_finite_domain *domain = &grid->domain;
    size_t outcome = grid->outcome_count++;
    grid->outcomes[outcome][0] = first;
    grid->outcomes[outcome][1] = second;
    for (size_t x = 0; x < domain->point_count; x++) {
        double distances[] = {domain->distances[x][first], domain->distances[x][second]};
        grid->costs[x][FB_CLASS_F1][outcome] = distances[0];
        grid->costs[x][FB_CLASS_F2][outcome] = distances[1];
        grid->costs[x][FB_CLASS_BOTH][outcome] =
            domain->demands->model.facilities == 1
                ? distances[0]
                : fb_variants[domain->demands->variant]->pays(distances, 2);
    }
}

static void list_outcomes(fb_grid *grid)
{
    fb_model_spec model = grid->domain.demands->model;
    grid->outcome_count = 0;
    for (size_t first = 0; first < grid->domain.site_count; first++)
        for (size_t second = 0; second < grid->domain.site_count; second++)
            if (model.facilities == 1 ? first == second
                                      : first != second || !fb_placement_of(model)->is_exclusive)
                add_outcome(grid, first, second);
}

/* The groups of one profile. */
typedef struct {
    size_t count;
    const double *costs[FB_DOMAIN_GROUPS];
    double weights[FB_DOMAIN_GROUPS], total;
    fb_class approves[FB_DOMAIN_GROUPS];
    bool are_whole; /* the weights of single agents */
} crowd;

static double counted_weight(fb_objective objective, const crowd *groups)
{
    if (objective.kind == FB_OBJECTIVE_MAX)
        return 0;
    if (objective.kind == FB_OBJECTIVE_SOCIAL)
        return groups->total;
    if (groups->are_whole)
        return (double)fb_worst_off_count(objective, (size_t)groups->total);
    return fmin(groups->total, objective.kind == FB_OBJECTIVE_TOP_PERCENT
                                   ? objective.amount * groups->total / 100
                                   : objective.amount);
}

/* The sum of the largest costs up to this much weight, or for 0 the largest cost. */
static double top_value(const crowd *groups, size_t outcome, double counted)
{
    double value = 0;
    for (unsigned taken = 0; taken != (1U << groups->count) - 1;) {
        size_t worst = (size_t)__builtin_ctz(~taken);
        for (size_t g = worst + 1; g < groups->count; g++)
            worst = !(taken >> g & 1) && groups->costs[g][outcome] > groups->costs[worst][outcome]
                        ? g
                        : worst;
        if (counted <= groups->weights[worst])
            return value + (counted > 0 ? counted : 1) * groups->costs[worst][outcome];
        value += groups->weights[worst] * groups->costs[worst][outcome];
        counted -= groups->weights[worst];
        taken |= 1U << worst;
    }
    return value;
}

static void add_up_costs(const fb_grid *grid, const crowd *groups, double counted, double *values)
{
    for (size_t o = 0; o < grid->outcome_count; o++)
        values[o] = counted == groups->total ? 0 : top_value(groups, o, counted);
    for (size_t g = 0; counted == groups->total && g < groups->count; g++)
        for (size_t o = 0; o < grid->outcome_count; o++)
            values[o] += groups->weights[g] * groups->costs[g][o];
}

static bool follow_formula(fb_grid *grid, fb_objective objective, const crowd *groups,
                           double *values)
{
    const fb_objective_formula *formula = fb_formula_of(objective);
    if (grid->instance == NULL)
        grid->instance =
            fb_instance_allocate((fb_model_spec){2, .is_weighted = true}, FB_DOMAIN_GROUPS, 0, 0);
    if (formula == NULL || grid->instance == NULL)
        return false;
    size_t sizes[FB_CLASS_COUNT] = {0};
    size_t order[FB_DOMAIN_GROUPS];
    double weights_of_each[FB_DOMAIN_GROUPS];
    size_t count = 0;
    for (size_t i = 0; i < FB_CLASS_COUNT * groups->count; i++) {
        size_t g = i % groups->count;
        if (groups->approves[g] != i / groups->count)
            continue;
        sizes[groups->approves[g]]++;
        grid->instance->weights[count] = groups->weights[g];
        weights_of_each[count] = grid->domain.groups[g].weight;
        order[count++] = g;
    }
    fb_instance_set_sizes(grid->instance, sizes);
    fb_instance_seal(grid->instance, 0);
    grid->instance->weights_of_each = weights_of_each;
    bool ok = true;
    for (size_t o = 0; ok && o < grid->outcome_count; o++) {
        double costs[FB_DOMAIN_GROUPS];
        for (size_t i = 0; i < count; i++)
            costs[i] = groups->costs[order[i]][o] / grid->domain.unit;
        values[o] = fb_formula_value(formula, grid->instance, costs, 0);
        ok = !isnan(values[o]);
    }
    grid->instance->weights_of_each = NULL;
    grid->work += (double)(FORMULA_WORK * grid->outcome_count * count);
    return ok;
}

static bool is_within_error(const fb_grid *grid, double reach, const fb_grid_values *rated)
{
    for (size_t o = 0; o < grid->outcome_count; o++) {
        bool is_near = rated->values[o] == rated->optimum;
        for (size_t i = 0; i < grid->domain.demands->model.facilities; i++)
            is_near = is_near && grid->domain.from_prediction[i][grid->outcomes[o][i]] <= reach;
        if (is_near)
            return true;
    }
    return false;
}

bool fb_grid_evaluate(fb_grid *grid, const fb_target *target, size_t profile, fb_grid_values *out)
{
    crowd groups;
    groups.count = grid->domain.group_count;
    groups.total = 0;
    groups.are_whole = true;
    for (size_t g = 0; g < groups.count; g++) {
        const fb_domain_group *group = &grid->domain.groups[g];
        fb_domain_type type = fb_type_in(grid, profile, g);
        groups.costs[g] = grid->costs[type.point][type.approves];
        groups.approves[g] = (fb_class)type.approves;
        groups.weights[g] = (double)group->count * group->weight;
        groups.total += groups.weights[g];
        groups.are_whole &= group->weight == (double)(int64_t)group->weight;
    }
    bool has_formula = fb_has_formula(target->objective);
    double counted = has_formula ? 0 : counted_weight(target->objective, &groups);
    if (!has_formula)
        add_up_costs(grid, &groups, counted, out->values);
    else if (!follow_formula(grid, target->objective, &groups, out->values))
        return false;
    out->unit = has_formula ? 1 : grid->domain.unit;
    out->is_maximised = fb_is_maximised(target->objective, &grid->domain.demands->model);
    out->optimum = out->is_maximised ? 0 : INFINITY;
    for (size_t o = 0; o < grid->outcome_count; o++)
        out->optimum = out->is_maximised ? fb_larger(out->optimum, out->values[o])
                                         : fb_smaller(out->optimum, out->values[o]);
    out->applies =
        isinf(target->error) ||
        is_within_error(grid, target->error * out->optimum / (counted > 0 ? counted : 1), out);
    return true;
}

static double ratio_of(const fb_grid_values *rated, size_t outcome)
{
    double value = rated->values[outcome];
    if (!rated->applies || value == rated->optimum)
        return 1;
    double bottom = rated->is_maximised ? value : rated->optimum;
    return bottom == 0 ? INFINITY : (rated->is_maximised ? rated->optimum : value) / bottom;
}

static bool rate_profile(fb_grid *grid, size_t profile)
{
    const fb_demands *demands = grid->domain.demands;
    double *ratios = grid->ratios + profile * grid->outcome_count;
    for (size_t t = 0; t < demands->target_count; t++) {
        fb_grid_values rated;
        if (!fb_grid_evaluate(grid, &demands->targets[t], profile, &rated))
            return false;
        for (size_t o = 0; o < grid->outcome_count; o++) {
            double ratio = ratio_of(&rated, o);
            ratios[o] = t == 0                                               ? ratio
                        : ratio < demands->targets[t].ratio * (1 - ROUNDING) ? ratios[o]
                                                                             : INFINITY;
        }
    }
    return true;
}

bool fb_grid_lay_out(fb_grid *grid)
{
    const fb_finite_domain *domain = &grid->domain;
    grid->profile_count = 1;
    for (size_t g = 0; g < domain->group_count; g++) {
        grid->strides[g] = grid->profile_count;
        grid->profile_count *= domain->groups[g].type_count;
    }
    list_outcomes(grid);
    size_t count = grid->profile_count * grid->outcome_count;
    bool ok = fb_grow(&grid->ratios, &grid->ratio_capacity, count, sizeof *grid->ratios);
    for (size_t profile = 0; ok && profile < grid->profile_count; profile++)
        ok = rate_profile(grid, profile) && (profile % 1024 != 0 || fb_may_continue());
    grid->work += (double)(count * (domain->group_count + 2) * domain->demands->target_count);
    return ok;
}

void fb_grid_free(fb_grid *grid)
{
    free(grid->ratios);
    fb_instance_free(grid->instance);
}
