#include "model/plain.h"
#include "model/ties.h"
#include "solvers/workspace.h"

#include <criterion/criterion.h>
#include <stdlib.h>

enum { MOST_AGENTS = 700 };

static double plain_quantile(const fb_instance *instance, fb_set set, size_t hundredths)
{
    double members[MOST_AGENTS];
    size_t count = 0;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        for (size_t i = 0; set >> c & 1 && i < instance->size[c]; i++)
            members[count++] = instance->positions[c][i];
    qsort(members, count, sizeof *members, plain_ascending);
    size_t rank = (hundredths * count + 99) / 100;
    return members[rank == 0 ? 0 : rank - 1];
}

static void sort_classes(fb_instance *instance)
{
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        qsort(instance->positions[c], instance->size[c], sizeof(double), plain_ascending);
    instance->came_sorted = true;
}

Test(placing, quantiles_agree_with_sorting_on_every_path)
{
    fb_instance *instance = fb_instance_reserve(FB_USUAL_MODEL, MOST_AGENTS, 2);
    cr_assert_not_null(instance);
    size_t wrong = 0;
    for (size_t i = 0; i < 3000; i++) {
        fb_stream stream = fb_stream_at(1, i);
        plain_draw(instance, (plain_shape){i % 3 == 0 ? MOST_AGENTS : 60, 2, i % 7 * 3, 1, 0},
                   &stream);
        fb_set set = 1 + (fb_set)plain_below(&stream, 7);
        size_t hundredths = plain_below(&stream, 101);
        if (fb_set_size(instance, set) == 0)
            continue;
        double wanted = plain_quantile(instance, set, hundredths);
        for (size_t path = 0; fb_usable_kernels(path) != NULL; path++) {
            instance->kernels = fb_usable_kernels(path);
            fb_instance_seal(instance, 2);
            wrong += fb_quantile(instance, set, (double)hundredths / 100) != wanted;
        }
        sort_classes(instance);
        wrong += fb_quantile(instance, set, (double)hundredths / 100) != wanted;
    }
    cr_assert_eq(wrong, 0);
    fb_instance_free(instance);
}

Test(placing, nearest_free_site_is_the_left_one_of_a_decimal_tie)
{
    fb_instance *instance = fb_instance_reserve(FB_USUAL_MODEL, 1, 30);
    cr_assert_not_null(instance);
    size_t wrong = 0;
    for (size_t i = 0; i < 20000; i++) {
        fb_stream stream = fb_stream_at(2, i);
        long tenths[30];
        size_t count = 2 + plain_below(&stream, 29);
        for (size_t k = 0; k < count; k++) {
            tenths[k] = (k == 0 ? -20 : tenths[k - 1]) + 1 + (long)plain_below(&stream, 4);
            instance->sites[k] = (double)tenths[k] / 10;
        }
        fb_instance_seal(instance, count);
        long agent = (long)plain_below(&stream, 90) - 25;
        size_t taken = plain_below(&stream, count + 1);
        size_t wanted = taken == 0;
        for (size_t k = 0; k < count; k++)
            if (k != taken && labs(tenths[k] - agent) < labs(tenths[wanted] - agent))
                wanted = k;
        wrong += fb_nearest_site(instance, (double)agent / 10,
                                 taken == count ? FB_NO_SITE : taken) != wanted;
    }
    cr_assert_eq(wrong, 0);
    fb_instance_free(instance);
}

Test(placing, shares_count_as_typed)
{
    cr_assert_eq(fb_rank_of_share(0.28, 25), 7);
    cr_assert_eq(fb_worst_off_count((fb_objective){FB_OBJECTIVE_TOP_PERCENT, 7}, 100), 7);
    cr_assert_eq(fb_worst_off_count((fb_objective){FB_OBJECTIVE_TOP_PERCENT, 7.1}, 100), 8);
    cr_assert_eq(fb_worst_off_count((fb_objective){FB_OBJECTIVE_TOP_COUNT, 9}, 4), 4);
    cr_assert(fb_at_least(7, 0.28 * 25));
    cr_assert_not(fb_at_least(7, 7.000001));
}
