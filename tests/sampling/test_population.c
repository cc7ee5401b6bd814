#include "vector/batch_sampler.h"

#include <criterion/criterion.h>
#include <gsl/gsl_cdf.h>

static const fb_distribution unit = {&fb_uniform, {0, 1}};

Test(population, class_sizes_are_multinomial)
{
    enum { AGENTS = 7, DRAWS = 200000 };
    fb_population population = {FB_USUAL_MODEL,        AGENTS,          {1, 2, 3},
                                {&unit, &unit, &unit}, .site_count = 2, .site_positions = &unit};
    fb_sampler sampler;
    cr_assert(fb_sampler_open(&sampler, &population, 1, "s"));
    double seen[AGENTS + 1][AGENTS + 1] = {{0}};
    for (size_t i = 0; i < DRAWS && fb_sampler_draw(&sampler, i); i++)
        seen[sampler.instance->size[0]][sampler.instance->size[1]]++;
    double chi_squared = 0;
    double cells = 0;
    for (unsigned a = 0; a <= AGENTS; a++)
        for (unsigned b = 0; a + b <= AGENTS; b++) {
            double expected = DRAWS * gsl_ran_multinomial_pdf(3, population.approvals,
                                                              (unsigned[]){a, b, AGENTS - a - b});
            chi_squared += pow(seen[a][b] - expected, 2) / expected;
            cells++;
        }
    cr_assert_gt(gsl_cdf_chisq_Q(chi_squared, cells - 1), 0.001);
    fb_sampler_free(&sampler);
}

Test(population, drawn_sites_are_distinct_even_if_every_value_is_needed)
{
    for (size_t count = 2; count < 300; count += 37) {
        fb_distribution whole = {&fb_integer, {0, (double)count - 1}};
        fb_population population = {FB_USUAL_MODEL,      1,
                                    {1, 1, 1},           {&unit, &unit, &unit},
                                    .site_count = count, .site_positions = &whole};
        fb_sampler sampler;
        cr_assert(fb_sampler_open(&sampler, &population, 1, "s") && fb_sampler_draw(&sampler, 0));
        for (size_t i = 0; i < count; i++)
            cr_assert_eq(sampler.instance->sites[i], (double)i);
        fb_sampler_free(&sampler);
    }
}

Test(population, rare_rows_are_reached_in_proportion)
{
    enum { DRAWS = 4000 };
    fb_distribution towns = {&fb_empirical,
                             {0},
                             {3, (double[]){1e12, 1, 3}, (double[]){1e12, 1e12 + 1, 1e12 + 4}},
                             .values = (double[]){0, 1, 2}};
    fb_population population = {FB_USUAL_MODEL,  1,
                                {1, 1, 1},       {&unit, &unit, &unit},
                                .site_count = 2, .site_positions = &towns};
    fb_sampler sampler;
    cr_assert(fb_sampler_open(&sampler, &population, 1, "s"));
    double larger = 0;
    for (size_t i = 0; i < DRAWS && fb_sampler_draw(&sampler, i); i++)
        larger += sampler.instance->sites[1] == 2;
    cr_assert_float_eq(larger / DRAWS, 0.75, 4 * sqrt(0.75 * 0.25 / DRAWS));
    fb_sampler_free(&sampler);
}

static bool are_same(const fb_instance *a, const fb_instance *b)
{
    bool same = a->site_count == b->site_count && memcmp(a->size, b->size, sizeof a->size) == 0;
    for (size_t i = 0; same && i < a->site_count; i++)
        same = a->sites[i] == b->sites[i];
    for (size_t i = 0; same && i < a->agent_count; i++)
        same = a->positions[0][i] == b->positions[0][i];
    return same;
}

/* Returns how many of the instances could not be drawn. */
static size_t check_against_single_draws(const fb_population *population, size_t draws)
{
    fb_sampler plain;
    fb_sampler own;
    cr_assert(fb_sampler_open(&plain, population, 1, "s") &&
              fb_sampler_open(&own, population, 1, "s"));
    fb_batch_sampler batched = {
        &own, fb_batch_reserve(own.instance, population->agents, population->site_count)};
    cr_assert_not_null(batched.batch);
    size_t failures = 0;
    for (size_t i = 0; i < draws; i++) {
        uint64_t index = i % 10 == 9 ? i / 2 : i;
        bool is_drawn = fb_sampler_draw(&plain, index);
        failures += !is_drawn;
        bool is_reached = fb_batch_sampler_reach(&batched, index);
        if (is_reached)
            fb_batch_take(batched.batch, index - batched.first, own.instance);
        if (is_reached != is_drawn || (is_drawn && !are_same(plain.instance, own.instance)))
            cr_assert_fail("n %zu, m %zu, index %zu", population->agents, population->site_count,
                           i);
    }
    fb_sampler_free(&plain);
    fb_sampler_free(&own);
    free(batched.batch);
    return failures;
}

Test(population, batches_hold_the_same_instances_on_every_path)
{
    const fb_distribution wide = {&fb_uniform, {-3, 7.5}};
    const fb_distribution narrow = {&fb_uniform, {1, 1 + 0x1p-44}}; /* so that sites repeat */
    const fb_distribution normal = {&fb_normal, {0, 1}};
    const fb_population populations[] = {
        {.approvals = {1, 1, 1}, {&unit, &unit, &unit}, .site_positions = &unit},
        {.approvals = {1, 2, 3}, {&wide, &unit, &narrow}, .site_positions = &wide},
        {.approvals = {1, 0, 0}, {&wide, NULL, NULL}, .site_positions = &narrow},
        {.approvals = {0, 1, 9}, {NULL, &normal, &unit}, .site_positions = &unit}};
    for (size_t path = 0; fb_usable_kernels(path) != NULL; path++) {
        cr_assert_eq(setenv("FACBENCH_CPU", fb_usable_kernels(path)->name, 1), 0);
        for (size_t sites = 1; sites <= FB_BATCH_SITES; sites++)
            for (size_t i = 0; i < FB_COUNT_OF(populations); i++) {
                fb_population population = populations[i];
                population.model = (fb_model_spec){2, FB_PLACEMENT_SHARED};
                population.agents = 1 + sites * 7 % 40;
                population.site_count = sites;
                cr_assert_eq(check_against_single_draws(&population, 30), 0);
            }
    }
}

Test(population, a_batch_fails_only_for_the_instance_that_cannot_be_drawn)
{
    const fb_distribution parts[] = {{&fb_uniform, {0, 0}}, {&fb_uniform, {1, 2}}};
    const fb_distribution nearly_one_place = {
        &fb_mixture, {0}, {2, (double[]){5e4, 1}, (double[]){5e4, 5e4 + 1}}, parts};
    fb_population population = {FB_USUAL_MODEL,  3,
                                {1, 1, 1},       {&unit, &unit, &unit},
                                .site_count = 2, .site_positions = &nearly_one_place};
    size_t failures = check_against_single_draws(&population, 40);
    cr_assert(failures > 0 && failures < 20);
}
