/* Every solver in every model that it serves: against the enumerator on sites, and otherwise
 * against the enumerator on a grid so fine that it holds an optimum. */
#include "model/plain.h"
#include "solvers/enumerator.h"

#include <criterion/criterion.h>

enum { VARIANTS = 3, MOST_GRID_POINTS = 256 };

typedef struct {
    plain_shape shape;
    size_t most_facilities, instances;
    bool has_exact_ties;
    double far; /* if not 0, some agents and sites are moved by multiples of this */
} trial;

static void scatter(double *values, size_t count, double far, fb_stream *stream)
{
    for (size_t i = 0; i < count; i++)
        if (plain_below(stream, 3) == 0)
            values[i] += far * ((double)plain_below(stream, 5) - 2);
}

static fb_instance *draw(const trial *self, fb_placement_kind placement, size_t index)
{
    fb_stream stream = fb_stream_at(self->shape.places + placement, index);
    size_t facilities = index % 2 == 0 ? 2 : 1 + plain_below(&stream, self->most_facilities);
    fb_model_spec model = {facilities, placement};
    fb_instance *instance =
        fb_instance_reserve(model, self->shape.most_agents, self->shape.most_sites);
    cr_assert_not_null(instance);
    do
        plain_draw(instance, self->shape, &stream);
    while (instance->site_count < fb_least_sites(model));
    if (facilities != 2)
        fb_instance_set_sizes(instance, (size_t[]){0, 0, instance->agent_count});
    size_t sites = fb_has_sites(model) ? instance->site_count : 0;
    if (placement == FB_PLACEMENT_SHARED && index % 16 < 2)
        sites = 1;
    scatter(instance->positions[0], instance->agent_count, self->far, &stream);
    scatter(instance->sites, sites, self->far, &stream);
    fb_sort(instance->sites, sites);
    fb_instance_seal(instance, sites);
    return instance;
}

/* Optima lie at agents, except for the max cost and top-K (halves of a step; sixths in the sum
 * variant's linear program) and for the max variant's social cost (whole steps). */
static double least_anywhere(const trial *self, fb_instance *instance, fb_problem problem)
{
    const double *agents = instance->positions[FB_CLASS_F1];
    double grid[MOST_GRID_POINTS];
    size_t count = 0;
    if (problem.variant == FB_VARIANT_MIN && problem.is_social) {
        for (; count < instance->agent_count; count++)
            grid[count] = agents[count];
    } else {
        size_t parts = fb_are_alike(&problem.spec) ? 2 : 6;
        for (; count <= parts * (self->shape.places - 1); count++)
            grid[count] = self->shape.offset + self->shape.step * ((double)count / (double)parts);
    }
    problem.spec.model.placement = FB_PLACEMENT_SHARED;
    problem.spec.sites = count;
    fb_instance on_grid = *instance;
    on_grid.sites = grid;
    return fb_best_over_sites(&on_grid, &problem);
}

static bool is_close(double found, double wanted)
{
    return fabs(found - wanted) <= 1e-12 * wanted;
}

static bool values_agree(fb_instance *instance, const fb_problem *problem, fb_stream *stream)
{
    fb_layout layout = {.count = instance->model.facilities};
    size_t sites = instance->site_count;
    size_t first = sites == 0 ? 0 : plain_below(stream, sites);
    for (size_t i = 0; i < layout.count; i++) {
        double agent = instance->positions[0][plain_below(stream, instance->agent_count)];
        size_t site = sites == 0 ? 0 : (first + i) % sites;
        layout.at[i] = (fb_spot){sites == 0 ? agent : instance->sites[site], site};
    }
    return is_close(fb_value(instance, problem, &layout),
                    fb_plain_value(instance, problem, &layout));
}

static void check_problem(const trial *self, fb_instance *instance, fb_problem problem,
                          size_t index)
{
    bool has_sites = fb_has_sites(instance->model);
    fb_layout first = {0};
    problem.solver = &fb_solver_enumerator;
    double wanted = has_sites ? fb_find_optimum(instance, &problem).value
                              : least_anywhere(self, instance, problem);
    if (has_sites)
        first = fb_optimal_layout(instance, &problem);
    fb_stream stream = fb_stream_at(1, index);
    for (size_t i = 0; i < fb_solver_count; i++) {
        problem.solver = fb_solvers[i];
        if (problem.solver == &fb_solver_enumerator || !problem.solver->serves(&problem))
            continue;
        fb_optimum found = fb_find_optimum(instance, &problem);
        fb_layout at = fb_optimal_layout(instance, &problem);
        const char *fault = NULL;
        if (!is_close(found.value, wanted))
            fault = "optimum";
        else if (fb_ratio(fb_value(instance, &problem, &at), found) != 1)
            fault = "ratio";
        else if (has_sites && self->has_exact_ties && !fb_same_layout(&at, &first))
            fault = "tie";
        else if (!values_agree(instance, &problem, &stream))
            fault = "value";
        if (fault != NULL)
            cr_assert_fail("wrong %s from %s for instance %zu, %s, %s variant, k %zu: %.17g, %.17g",
                           fault, problem.solver->name, index,
                           fb_name_of_model(instance->model).text, fb_variant_name(problem.variant),
                           problem.worst_off, found.value, wanted);
    }
}

static void check_placement(trial self, fb_placement_kind placement)
{
    for (size_t index = 0; index < self.instances; index++) {
        fb_instance *instance = draw(&self, placement, index);
        size_t counts[] = {1, instance->agent_count, 1 + index / 2 % instance->agent_count};
        for (size_t variant = 0; variant < VARIANTS; variant++)
            for (size_t k = 0; k < 3; k++) {
                fb_problem problem = plain_problem(instance, variant, counts[k]);
                bool is_tuned = problem.solver != NULL && problem.solver != &fb_solver_enumerator;
                cr_assert(is_tuned || k == 2);
                bool has_grid = self.shape.places > 0 && self.far == 0;
                bool is_at_agents = variant == FB_VARIANT_MIN && k == 1;
                if (is_tuned && (fb_has_sites(instance->model) || has_grid || is_at_agents))
                    check_problem(&self, instance, problem, index);
            }
        fb_instance_free(instance);
    }
}

static void check_sites(trial self)
{
    check_placement(self, FB_PLACEMENT_DISTINCT);
    check_placement(self, FB_PLACEMENT_SHARED);
}

Test(models, sites_full_of_ties)
{
    check_sites((trial){{9, 9, 8, 1, -3}, 8, 600, true, 0});
    check_sites((trial){{12, 8, 11, 0.1, 0}, 4, 1000, true, 0});
}

Test(models, sites_far_from_the_origin)
{
    check_sites((trial){{40, 8, 12, 1, 1e14}, 5, 300, true, 0});
    check_sites((trial){{40, 8, 0, 1e-3, -1e6}, 5, 300, false, 0});
}

Test(models, many_sites_or_agents)
{
    check_sites((trial){{15, 30, 50, 1, -20}, 4, 100, true, 0});
    check_sites((trial){{1500, 7, 0, 1, -0.3}, 4, 20, false, 0});
}

Test(models, huge_and_tiny_positions)
{
    check_sites((trial){{20, 7, 0, 1e290, -5e289}, 4, 200, false, 0});
    check_sites((trial){{20, 7, 0, 1e-290, 0}, 4, 200, false, 0});
}

Test(models, clusters_very_far_apart)
{
    const double distances[] = {1e9, 1e15, 1e17, 1e200};
    for (size_t i = 0; i < 4; i++) {
        trial self = {{8, 10, 0, 10, -3}, 5, 300, false, distances[i]};
        check_sites(self);
        check_placement(self, FB_PLACEMENT_ANYWHERE);
    }
}

Test(models, anywhere_full_of_ties)
{
    check_placement((trial){{9, 2, 9, 6, -18}, 3, 1500, false, 0}, FB_PLACEMENT_ANYWHERE);
    check_placement((trial){{10, 2, 4, 1, 0}, 8, 200, false, 0}, FB_PLACEMENT_ANYWHERE);
    check_placement((trial){{40, 2, 20, 0.1, -1}, 3, 60, false, 0}, FB_PLACEMENT_ANYWHERE);
    check_placement((trial){{25, 2, 0, 1, -0.5}, 5, 100, false, 0}, FB_PLACEMENT_ANYWHERE);
}

Test(models, anywhere_far_from_the_origin)
{
    check_placement((trial){{12, 2, 8, 6, 1e14}, 4, 300, false, 0}, FB_PLACEMENT_ANYWHERE);
}

Test(models, zero_stays_exactly_zero_among_many_agents)
{
    const double places[] = {-0.7, 0.1, 1e9 + 0.3};
    for (fb_placement_kind placement = 0; placement < fb_placement_count; placement++) {
        fb_model_spec model = {3, placement};
        fb_instance *instance = fb_instance_reserve(model, 30001, 3);
        cr_assert_not_null(instance);
        fb_instance_set_sizes(instance, (size_t[]){0, 0, 30001});
        for (size_t i = 0; i < 30001; i++)
            instance->positions[0][i] = places[i % 3];
        memcpy(instance->sites, places, sizeof places);
        fb_instance_seal(instance, fb_has_sites(model) ? 3 : 0);
        fb_problem problem = plain_problem(instance, FB_VARIANT_MIN, 30001);
        cr_assert_eq(fb_find_optimum(instance, &problem).value, 0);
        fb_instance_free(instance);
    }
}

/* Either search would take years. */
Test(models, a_long_search_gives_up_when_cancelled, .timeout = 60)
{
    fb_instance *instance =
        fb_instance_reserve((fb_model_spec){8, FB_PLACEMENT_DISTINCT}, 20, 1000);
    cr_assert_not_null(instance);
    fb_stream stream = fb_stream_at(3, 0);
    fb_instance_set_sizes(instance, (size_t[]){0, 0, 20});
    for (size_t i = 0; i < 20; i++)
        instance->positions[0][i] = fb_stream_unit(&stream);
    for (size_t i = 0; i < 1000; i++)
        instance->sites[i] = fb_stream_unit(&stream);
    fb_sort(instance->sites, 1000);
    fb_instance_seal(instance, 1000);
    fb_caller caller = {0};
    fb_take_role((fb_thread_role){&caller, true});
    fb_cancel(&caller);
    for (size_t worst_off = 1; worst_off <= 2; worst_off++) {
        fb_problem problem = plain_problem(instance, FB_VARIANT_SUM, worst_off);
        problem.may_give_up = true;
        fb_find_optimum(instance, &problem);
        cr_assert_not(fb_may_finish());
    }
    fb_instance_free(instance);
}
