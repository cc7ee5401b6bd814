#include "model/plain.h"
#include "search/exact.h"
#include "search/moves.h"

#include <criterion/criterion.h>

Test(exact, integers_groups_and_single_agents_agree)
{
    fb_shape shape = {0, FB_EVERYONE};
    fb_instance *instance = fb_instance_reserve(40, FB_SKETCH_SITES);
    fb_outcome lottery = {0};
    cr_assert_not_null(instance);
    fb_add_chance(&lottery, (fb_placement){0, 1}, 1.0 / 3);
    fb_add_chance(&lottery, (fb_placement){1, 0}, 2.0 / 3);
    size_t wrong = 0;
    for (size_t i = 0; i < 2000; i++) {
        fb_stream stream = fb_stream_at(6, i);
        fb_sketch sketch;
        size_t agents = 1 + i % 40;
        fb_random_sketch(&sketch, &shape, agents, &stream);
        for (size_t step = 0; step < 30; step++) {
            fb_sketch changed = sketch;
            sketch = fb_change_sketch(&changed, &shape, false, &stream) ? changed : sketch;
        }
        fb_profile profile = fb_sketch_profile(&sketch);
        fb_profile_expand(&profile, FB_AS_TRUE, instance);
        fb_goal goal = {(fb_variant)(i % 2), 1 + plain_below(&stream, agents)};
        double wanted = (double)((plain_value(instance, goal, (fb_placement){0, 1}) +
                                  2 * plain_value(instance, goal, (fb_placement){1, 0})) /
                                 (3 * plain_optimum(instance, goal)));
        fb_fraction exact = fb_exact_ratio(&sketch, goal, &lottery);
        wrong += instance->agent_count != agents || !exact.is_exact;
        wrong += isfinite(wanted) &&
                 (fabs(fb_fraction_value(exact) / wanted - 1) > 1e-12 ||
                  fabs(fb_sketch_ratio(&sketch, goal, &lottery) / wanted - 1) > 1e-12);
    }
    cr_assert_eq(wrong, 0);
    fb_outcome_free(&lottery);
    fb_instance_free(instance);
}

Test(exact, fractions_print_in_full)
{
    cr_assert_str_eq(fb_format_fraction((fb_fraction){(fb_wide)1 << 70, 3, true}).text,
                     "1180591620717411303424/3");
    cr_assert_str_eq(fb_format_fraction((fb_fraction){5, 1, true}).text, "5");
    cr_assert_str_eq(fb_format_fraction((fb_fraction){1, 0, true}).text, "infinite");
}
