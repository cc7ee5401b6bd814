#include "sampling/population.h"

#include <criterion/criterion.h>
#include <gsl/gsl_cdf.h>

static const fb_distribution unit = {&fb_uniform, {0, 1}};

Test(population, class_sizes_are_multinomial)
{
    enum { AGENTS = 7, DRAWS = 200000 };
    fb_population population = {
        AGENTS, {1, 2, 3}, {&unit, &unit, &unit}, .site_count = 2, .site_positions = &unit};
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
        fb_population population = {
            1, {1, 1, 1}, {&unit, &unit, &unit}, .site_count = count, .site_positions = &whole};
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
    fb_population population = {
        1, {1, 1, 1}, {&unit, &unit, &unit}, .site_count = 2, .site_positions = &towns};
    fb_sampler sampler;
    cr_assert(fb_sampler_open(&sampler, &population, 1, "s"));
    double larger = 0;
    for (size_t i = 0; i < DRAWS && fb_sampler_draw(&sampler, i); i++)
        larger += sampler.instance->sites[1] == 2;
    cr_assert_float_eq(larger / DRAWS, 0.75, 4 * sqrt(0.75 * 0.25 / DRAWS));
    fb_sampler_free(&sampler);
}
