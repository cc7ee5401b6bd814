#include "model/plain.h"

#include <criterion/criterion.h>

static bool is_close(double found, long double wanted)
{
    return fabsl(found - wanted) <= 1e-13L * wanted;
}

/* Exact only where the shape's positions are whole numbers. */
static fb_placement first_optimal(const fb_instance *instance, fb_goal goal, long double optimum)
{
    for (fb_placement at = {0, 0};; at.f1++)
        for (at.f2 = 0; at.f2 < instance->site_count; at.f2++)
            if (at.f1 != at.f2 && plain_value(instance, goal, at) <= optimum * (1 + 1e-12L))
                return at;
}

/* Holds every processor path, with tables and without, against brute force and one another. */
static void check_goal(fb_instance *instance, fb_goal goal, bool check_ties)
{
    long double optimum = plain_optimum(instance, goal);
    fb_placement first = first_optimal(instance, goal, optimum);
    fb_placement other = {instance->site_count - 1, (instance->site_count - 1) / 2};
    for (int with_tables = 0; with_tables < 2; with_tables++) {
        double portable = 0;
        for (size_t path = 0; fb_usable_kernels(path) != NULL; path++) {
            instance->kernels = fb_usable_kernels(path);
            fb_instance_seal(instance, instance->site_count);
            instance->is_small = instance->is_small && with_tables;
            fb_optimum found = fb_find_optimum(instance, goal);
            fb_placement at = fb_optimal_placement(instance, goal);
            portable = path == 0 ? found.value : portable;
            bool ok =
                is_close(found.value, optimum) && found.value == portable &&
                is_close(fb_value(instance, goal, other), plain_value(instance, goal, other)) &&
                fb_ratio(fb_value(instance, goal, at), found) == 1 &&
                (!check_ties || (at.f1 == first.f1 && at.f2 == first.f2));
            if (!ok)
                cr_assert_fail(
                    "%s, tables %d, n %zu, m %zu, k %zu: %.17g at %zu,%zu, not %.17Lg at %zu,%zu",
                    instance->kernels->name, with_tables, instance->agent_count,
                    instance->site_count, goal.worst_off, found.value, at.f1, at.f2, optimum,
                    first.f1, first.f2);
        }
    }
}

static void check_shape(plain_shape shape, size_t instances, bool check_ties)
{
    fb_instance *instance = fb_instance_reserve(shape.most_agents, shape.most_sites);
    cr_assert_not_null(instance);
    for (size_t i = 0; i < instances; i++) {
        fb_stream stream = fb_stream_at(shape.places, i);
        plain_draw(instance, shape, &stream);
        size_t counts[] = {1, instance->agent_count,
                           1 + plain_below(&stream, instance->agent_count)};
        for (size_t k = 0; k < 6; k++)
            check_goal(instance, (fb_goal){(fb_variant)(k % 2), counts[k / 2]}, check_ties);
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
}

Test(optimum, many_agents)
{
    check_shape((plain_shape){3000, 8, 20, 1, 0}, 15, true);
    check_shape((plain_shape){3000, 8, 0, 1e-3, 1e3}, 15, false);
}

Test(optimum, huge_and_tiny_positions)
{
    check_shape((plain_shape){30, 9, 0, 1e290, -5e289}, 200, false);
    check_shape((plain_shape){30, 9, 0, 1e-290, 0}, 200, false);
}

Test(optimum, a_few_sites_lie_very_far_away)
{
    fb_instance *instance = fb_instance_reserve(6, 8);
    cr_assert_not_null(instance);
    for (size_t i = 0; i < 3000; i++) {
        fb_stream stream = fb_stream_at(7, i);
        plain_draw(instance, (plain_shape){6, 8, 20, 1, 0}, &stream);
        double far = pow(10, 15 + (double)(i % 9));
        instance->sites[0] = -far;
        instance->sites[instance->site_count - 1] = far * (double)(1 + i % 3);
        if (instance->site_count >= 4)
            check_goal(
                instance,
                (fb_goal){(fb_variant)(i % 2), 1 + plain_below(&stream, instance->agent_count)},
                true);
    }
    fb_instance_free(instance);
}

Test(optimum, decimal_ties_at_map_coordinates)
{
    fb_instance *instance = fb_instance_reserve(1, 2);
    cr_assert_not_null(instance);
    fb_instance_set_sizes(instance, (size_t[]){1, 0, 0});
    instance->positions[0][0] = 5000000.2;
    memcpy(instance->sites, (double[]){5000000.1, 5000000.3}, 2 * sizeof(double));
    fb_instance_seal(instance, 2);
    cr_assert_eq(fb_optimal_placement(instance, (fb_goal){FB_VARIANT_MAX, 1}).f1, 0);
    fb_instance_free(instance);
}

Test(optimum, zero_stays_exactly_zero_among_many_agents)
{
    size_t size[] = {40000, 30000, 0};
    fb_instance *instance = fb_instance_reserve(70000, 3);
    cr_assert_not_null(instance);
    fb_instance_set_sizes(instance, size);
    for (size_t i = 0; i < 70000; i++)
        instance->positions[0][i] = i < size[0] ? 0.1 : 1.3;
    memcpy(instance->sites, (double[]){0.1, 0.7, 1.3}, 3 * sizeof(double));
    fb_instance_seal(instance, 3);
    fb_optimum optimum = fb_find_optimum(instance, (fb_goal){FB_VARIANT_SUM, 70000});
    cr_assert_eq(optimum.value, 0);
    cr_assert_eq(fb_ratio(0, optimum), 1);
    cr_assert(isinf(fb_ratio(1e-300, optimum)));
    fb_instance_free(instance);
}
