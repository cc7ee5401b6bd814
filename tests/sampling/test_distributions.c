/* Each sampler against its distribution function, by the Kolmogorov-Smirnov distance. */
#include "sampling/distribution.h"
#include "support/order.h"

#include <criterion/criterion.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

enum { DRAWS = 200000 };

static const double values[] = {5, -1, 2, 7};
static const double weights[] = {1, 0, 6, 3};
static const double cumulative[] = {1, 1, 7, 10};
static const fb_distribution parts[] = {
    {&fb_uniform, {0, 1}}, {&fb_normal, {9, 1}}, {&fb_normal, {4, 2}}};

static const fb_distribution cases[] = {
    {&fb_uniform, {0, 1}},
    {&fb_uniform, {-3, 5}},
    {&fb_integer, {-2, 4}},
    {&fb_normal, {1, 2}},
    {&fb_beta, {0.5, 3, 2, 6}},
    {&fb_exponential, {3}},
    {&fb_lognormal, {1, 0.5}},
    {&fb_pareto, {1.5, 2}},
    {&fb_cauchy, {-1, 2}},
    {&fb_mixture, .choice = {3, weights, cumulative}, .parts = parts},
    {&fb_empirical, {0}, {4, weights, cumulative}, .values = values, .largest_value = 7},
    {&fb_empirical, {0.5}, {4, NULL, NULL}, .values = values, .largest_value = 7},
};

static double share_up_to(const fb_distribution *of, double x);

static double weighted_share(const fb_distribution *of, double x)
{
    double share = 0;
    double jitter = of->parameters[0];
    for (size_t i = 0; i < of->choice.count; i++) {
        double weight = of->choice.weights == NULL ? 1 / (double)of->choice.count
                                                   : weights[i] / cumulative[of->choice.count - 1];
        if (of->parts != NULL)
            share += weight * share_up_to(&of->parts[i], x);
        else
            share +=
                weight * (jitter > 0 ? gsl_cdf_gaussian_P(x - values[i], jitter) : values[i] <= x);
    }
    return share;
}

static double share_up_to(const fb_distribution *of, double x)
{
    const double *p = of->parameters;
    if (of->type == &fb_uniform)
        return gsl_cdf_flat_P(x, p[0], p[1]);
    if (of->type == &fb_integer)
        return (floor(x) - p[0] + 1) / (p[1] - p[0] + 1);
    if (of->type == &fb_normal)
        return gsl_cdf_gaussian_P(x - p[0], p[1]);
    if (of->type == &fb_beta)
        return gsl_cdf_beta_P((x - p[2]) / (p[3] - p[2]), p[0], p[1]);
    if (of->type == &fb_exponential)
        return 1 - exp(-x / p[0]);
    if (of->type == &fb_lognormal)
        return gsl_cdf_gaussian_P(log(x) - p[0], p[1]);
    if (of->type == &fb_pareto)
        return 1 - pow(p[1] / x, p[0]);
    if (of->type == &fb_cauchy)
        return 0.5 + atan((x - p[0]) / p[1]) / M_PI;
    return weighted_share(of, x);
}

Test(distributions, follow_their_distribution_functions)
{
    static double drawn[DRAWS];
    for (size_t i = 0; i < FB_COUNT_OF(cases); i++) {
        /* Two draws a stream, as in a run: this also tests how streams are keyed. */
        for (size_t k = 0; k < DRAWS; k += 2) {
            fb_stream stream = fb_stream_at(i, k / 2);
            cases[i].type->draw(&cases[i], &stream, drawn + k, 2);
        }
        fb_sort(drawn, DRAWS);
        double distance = 0;
        for (size_t k = 0; k < DRAWS; k++)
            if (k + 1 == DRAWS || drawn[k + 1] > drawn[k])
                distance = fmax(distance,
                                fabs((double)(k + 1) / DRAWS - share_up_to(&cases[i], drawn[k])));
        cr_expect_lt(distance * sqrt(DRAWS), 1.95, "%s: %g", cases[i].type->name,
                     distance); /* p = 0.001 */
        cr_expect_leq(fmax(-drawn[0], drawn[DRAWS - 1]), cases[i].type->reach(&cases[i]));
    }
}

Test(distributions, every_registered_one_has_a_case)
{
    for (size_t i = 0; i < fb_distribution_type_count; i++) {
        bool is_covered = false;
        for (size_t k = 0; k < FB_COUNT_OF(cases); k++)
            is_covered = is_covered || cases[k].type == fb_distribution_types[i];
        cr_expect(is_covered, "%s", fb_distribution_types[i]->name);
    }
}

Test(distributions, uniform_is_gsl_flat_below_its_maximum)
{
    fb_stream ours = fb_stream_at(1, 1);
    fb_stream theirs = ours;
    gsl_rng rng = fb_as_gsl(&theirs);
    fb_distribution narrow = {&fb_uniform, {1, 1 + 0x1p-52}};
    size_t wrong = 0;
    for (size_t i = 0; i < 1000; i++) {
        double drawn = 0;
        const fb_distribution *wide = &cases[i % 2];
        fb_uniform.draw(wide, &ours, &drawn, 1);
        wrong += fabs(drawn - gsl_ran_flat(&rng, wide->parameters[0], wide->parameters[1])) > 1e-15;
        fb_stream spare = fb_stream_at(2, i);
        fb_uniform.draw(&narrow, &spare, &drawn, 1);
        wrong += drawn != 1;
    }
    cr_assert_eq(wrong, 0);
}

Test(stream, is_xoshiro256_plus_plus)
{
    fb_stream stream = {{1, 2, 3, 4}};
    const uint64_t published[] = {41943041, 58720359, 3588806011781223, 3591011842654386,
                                  9228616714210784205U};
    for (size_t i = 0; i < FB_COUNT_OF(published); i++)
        cr_assert_eq(fb_stream_bits(&stream), published[i]);
}

Test(distributions, normal_draws_are_gsls_to_the_bit)
{
    const fb_distribution normal = {&fb_normal, {0.3, 1.7}};
    fb_stream own = fb_stream_at(5, 0);
    fb_stream other = own;
    gsl_rng rng = fb_as_gsl(&other);
    double drawn[300];
    size_t different = 0;
    for (size_t count = 0; count <= FB_COUNT_OF(drawn); count++) {
        fb_normal.draw(&normal, &own, drawn, count);
        for (size_t i = 0; i < count; i++)
            different += drawn[i] != 0.3 + gsl_ran_gaussian(&rng, 1.7);
    }
    cr_assert_eq(different, 0);
}
