#include "model/plain.h"
#include "solvers/tangent.h"
#include "solvers/workspace.h"

#include <criterion/criterion.h>

static bool is_close(double found, long double wanted)
{
    return fabsl(found - wanted) <= 1e-13L * wanted;
}

/* Exact only where the shape's positions are whole numbers. */
static fb_layout first_optimal(const fb_instance *instance, const fb_problem *problem,
                               long double optimum)
{
    for (size_t f1 = 0;; f1++)
        for (size_t f2 = 0; f2 < instance->site_count; f2++) {
            fb_layout layout = plain_pair(instance, f1, f2);
            if (f1 != f2 && plain_value(instance, problem, &layout) <= optimum * (1 + 1e-12L))
                return layout;
        }
}

/* Holds every processor path against brute force and one another. `first` may be NULL. */
static void check_solver(fb_instance *instance, const fb_problem *problem, long double optimum,
                         const fb_layout *first)
{
    fb_layout other =
        plain_pair(instance, instance->site_count - 1, (instance->site_count - 1) / 2);
    double portable = 0;
    for (size_t path = 0; fb_usable_kernels(path) != NULL; path++) {
        instance->kernels = fb_usable_kernels(path);
        fb_instance_seal(instance, instance->site_count);
        fb_optimum found = fb_find_optimum(instance, problem);
        fb_layout at = fb_optimal_layout(instance, problem);
        portable = path == 0 ? found.value : portable;
        bool ok =
            is_close(found.value, optimum) && found.value == portable &&
            is_close(fb_value(instance, problem, &other), plain_value(instance, problem, &other)) &&
            fb_ratio(fb_value(instance, problem, &at), found) == 1 &&
            (first == NULL || fb_same_layout(&at, first));
        if (!ok)
            cr_assert_fail("%s on %s, n %zu, m %zu, k %zu: %.17g at %zu,%zu, not %.17Lg",
                           problem->solver->name, instance->kernels->name, instance->agent_count,
                           instance->site_count, problem->worst_off, found.value, at.at[0].site,
                           at.at[1].site, optimum);
    }
}

static void check_problem(fb_instance *instance, size_t variant, size_t worst_off, bool check_ties)
{
    fb_problem problem = plain_problem(instance, variant, worst_off);
    long double optimum = plain_optimum(instance, &problem);
    fb_layout first = first_optimal(instance, &problem, optimum);
    for (size_t i = 0; i < fb_solver_count; i++) {
        problem.solver = fb_solvers[i];
        if (problem.solver->serves(&problem))
            check_solver(instance, &problem, optimum, check_ties ? &first : NULL);
    }
}

static void check_shape(plain_shape shape, size_t instances, bool check_ties)
{
    fb_instance *instance =
        fb_instance_reserve(FB_USUAL_MODEL, shape.most_agents, shape.most_sites);
    cr_assert_not_null(instance);
    for (size_t i = 0; i < instances; i++) {
        fb_stream stream = fb_stream_at(shape.places, i);
        plain_draw(instance, shape, &stream);
        size_t counts[] = {1, instance->agent_count,
                           1 + plain_below(&stream, instance->agent_count)};
        for (size_t k = 0; k < 6; k++)
            check_problem(instance, k % 2, counts[k / 2], check_ties);
    }
    fb_instance_free(instance);
}

Test(optimum, small_instances_full_of_ties)
{
    check_shape((plain_shape){9, 7, 6, 1, -2}, 6000, true);
}

Test(optimum, decimal_ties_count_as_typed)
{
    check_shape((plain_shape){12, 8, 11, 0.1, 0}, 3000, true);
}

Test(optimum, far_from_the_origin)
{
    check_shape((plain_shape){200, 8, 12, 1, 1e14}, 200, true);
}

Test(optimum, many_sites)
{
    check_shape((plain_shape){20, 70, 90, 1, 0}, 100, true);
    check_shape((plain_shape){20, 40, 0, 1, 0}, 100, false);
    check_shape((plain_shape){12, 110, 130, 1, 0}, 40, true);
}

Test(optimum, sites_thinned_out_twice)
{
    static const plain_shape shapes[] = {
        {5, 520, 0, 1, 0}, {4, 560, 700, 0.1, -30}, {3, 520, 900, 1, 1e14}};
    fb_instance *instance = fb_instance_reserve(FB_USUAL_MODEL, 5, 560);
    cr_assert_not_null(instance);
    for (size_t i = 0; i < 18; i++) {
        fb_stream stream = fb_stream_at(5, i);
        plain_draw_full(instance, shapes[i % 3], &stream);
        size_t counts[] = {1, 2, instance->agent_count};
        check_problem(instance, i % 2, counts[i / 6], false);
    }
    fb_instance_free(instance);
}

Test(optimum, a_top_value_does_not_depend_on_the_layouts_valued_before)
{
    plain_shape shape = {200, 6, 9, 0.1, 0};
    fb_instance *instance =
        fb_instance_reserve(FB_USUAL_MODEL, shape.most_agents, shape.most_sites);
    cr_assert_not_null(instance);
    size_t changed = 0;
    for (size_t i = 0; i < 1000; i++) {
        fb_stream stream = fb_stream_at(8, i);
        plain_draw_full(instance, shape, &stream);
        fb_problem problem = plain_problem(instance, i % 2, 2 + plain_below(&stream, 198));
        fb_layout own = plain_pair(instance, plain_below(&stream, 6), plain_below(&stream, 6));
        fb_layout other = plain_pair(instance, plain_below(&stream, 6), plain_below(&stream, 6));
        double before = fb_value(instance, &problem, &own);
        fb_value(instance, &problem, &other);
        changed += fb_value(instance, &problem, &own) != before;
    }
    cr_assert_eq(changed, 0);
    fb_instance_free(instance);
}

Test(optimum, many_agents)
{
    check_shape((plain_shape){3000, 8, 20, 1, 0}, 15, true);
    check_shape((plain_shape){150, 6, 9, 0.1, 0}, 600, true);
    check_shape((plain_shape){150, 6, 0, 1, -0.5}, 600, false);
    check_shape((plain_shape){3000, 8, 0, 1e-3, 1e3}, 15, false);
}

Test(optimum, huge_and_tiny_positions)
{
    check_shape((plain_shape){30, 9, 0, 1e290, -5e289}, 200, false);
    check_shape((plain_shape){30, 9, 0, 1e-290, 0}, 200, false);
}

Test(optimum, a_few_sites_lie_very_far_away)
{
    fb_instance *instance = fb_instance_reserve(FB_USUAL_MODEL, 6, 8);
    cr_assert_not_null(instance);
    for (size_t i = 0; i < 3000; i++) {
        fb_stream stream = fb_stream_at(7, i);
        plain_draw(instance, (plain_shape){6, 8, 20, 1, 0}, &stream);
        double far = pow(10, 15 + (double)(i % 9));
        instance->sites[0] = -far;
        instance->sites[instance->site_count - 1] = far * (double)(1 + i % 3);
        if (instance->site_count >= 4)
            check_problem(instance, i % 2, 1 + plain_below(&stream, instance->agent_count), true);
    }
    fb_instance_free(instance);
}

Test(optimum, decimal_ties_at_map_coordinates)
{
    fb_instance *instance = fb_instance_reserve(FB_USUAL_MODEL, 1, 2);
    cr_assert_not_null(instance);
    fb_instance_set_sizes(instance, (size_t[]){1, 0, 0});
    instance->positions[0][0] = 5000000.2;
    memcpy(instance->sites, (double[]){5000000.1, 5000000.3}, 2 * sizeof(double));
    fb_instance_seal(instance, 2);
    fb_problem problem = plain_problem(instance, FB_VARIANT_MAX, 1);
    cr_assert_eq(fb_optimal_layout(instance, &problem).at[FB_F1].site, 0);
    fb_instance_free(instance);
}

Test(optimum, zero_stays_exactly_zero_among_many_agents)
{
    size_t size[] = {40000, 30000, 0};
    fb_instance *instance = fb_instance_reserve(FB_USUAL_MODEL, 70000, 3);
    cr_assert_not_null(instance);
    fb_instance_set_sizes(instance, size);
    for (size_t i = 0; i < 70000; i++)
        instance->positions[0][i] = i < size[0] ? 0.1 : 1.3;
    memcpy(instance->sites, (double[]){0.1, 0.7, 1.3}, 3 * sizeof(double));
    fb_instance_seal(instance, 3);
    fb_problem problem = plain_problem(instance, FB_VARIANT_SUM, 70000);
    fb_optimum optimum = fb_find_optimum(instance, &problem);
    cr_assert_eq(optimum.value, 0);
    cr_assert_eq(fb_ratio(0, optimum), 1);
    cr_assert(isinf(fb_ratio(1e-300, optimum)));
    fb_instance_free(instance);
}

static bool lies_below_every_pair(fb_instance *instance, const fb_problem *problem, size_t f1,
                                  size_t f2)
{
    const double *sites = instance->sites;
    size_t count = instance->site_count;
    fb_tangent tangent = fb_tangent_at(instance, problem, sites[f1], sites[f2]);
    for (size_t pair = 0; pair < count * count; pair++) {
        fb_layout other = plain_pair(instance, pair / count, pair % count);
        double plane = tangent.value + tangent.slope_f1 * (sites[pair / count] - sites[f1]) +
                       tangent.slope_f2 * (sites[pair % count] - sites[f2]);
        if (plane > plain_value(instance, problem, &other))
            return false;
    }
    return true;
}

/* Positions are whole, so this is exact, and many agents stand on a site, where their cost bends.
 */
Test(optimum, no_pair_lies_below_a_tangent)
{
    plain_shape shape = {120, 5, 7, 1, 0};
    fb_instance *instance =
        fb_instance_reserve(FB_USUAL_MODEL, shape.most_agents, shape.most_sites);
    cr_assert_not_null(instance);
    for (size_t i = 0; i < 1500; i++) {
        fb_stream stream = fb_stream_at(21, i);
        plain_draw(instance, shape, &stream);
        fb_problem problem =
            plain_problem(instance, i % 2, 1 + plain_below(&stream, instance->agent_count));
        size_t f1 = plain_below(&stream, instance->site_count);
        if (!lies_below_every_pair(instance, &problem, f1,
                                   plain_below(&stream, instance->site_count)))
            cr_assert_fail("instance %zu, k %zu", i, problem.worst_off);
    }
    fb_instance_free(instance);
}
