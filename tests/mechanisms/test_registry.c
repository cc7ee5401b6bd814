/* What every built-in must satisfy. */
#include "api/evaluate.h"
#include "hosts/asker.h"
#include "mechanisms/claims.h"
#include "mechanisms/registry.h"
#include "model/plain.h"
#include "solvers/workspace.h"

#include <criterion/criterion.h>

typedef void (*property)(fb_asker *asker, fb_instance *instance);

static void for_every_built_in(property check)
{
    static const plain_shape shapes[] = {{4, 3, 9, 1, 0}, {9, 5, 13, 0.1, 0}, {25, 6, 0, 1, 0}};
    fb_instance *instance = fb_instance_reserve(FB_USUAL_MODEL, 25, 6);
    cr_assert_not_null(instance);
    for (size_t i = 0; i < fb_built_in_count; i++) {
        fb_arena arena = {0};
        fb_hosted mechanism;
        fb_asker asker = {.mechanism = &mechanism};
        cr_assert(
            fb_open_source(&arena, &(fb_mechanism_source){fb_built_ins[i]->name}, &mechanism));
        for (size_t k = 0; k < 30000 && fb_serves(mechanism.definition, instance->model); k++) {
            fb_stream stream = fb_stream_at(3, k);
            plain_draw(instance, shapes[k % FB_COUNT_OF(shapes)], &stream);
            if (!fb_ask(&asker, instance) || !fb_check_outcome(&asker.outcome))
                cr_assert_fail("%s", fb_error_message());
            check(&asker, instance);
        }
        fb_asker_free(&asker);
        fb_arena_free(&arena);
    }
    fb_instance_free(instance);
}

static fb_evaluation evaluate(const fb_asker *asker, fb_instance *instance, fb_measure measure)
{
    fb_problem problem = fb_problem_of(fb_spec_of(instance), measure);
    return fb_evaluate_outcome(instance, &problem, fb_find_optimum(instance, &problem),
                               &asker->outcome);
}

static void check_bounds(fb_asker *asker, fb_instance *instance)
{
    fb_instance_spec spec = fb_spec_of(instance);
    for (unsigned i = 0; i < 4; i++) {
        fb_measure measure = {(fb_variant)(i / 2), {(fb_objective_kind)(i % 2), 0}};
        double ratio = evaluate(asker, instance, measure).ratio;
        if (!(ratio >= 1) ||
            fb_exceeds_bound(ratio, fb_hosted_bound(asker->mechanism, &spec, measure)))
            cr_assert_fail("%s has the ratio %g", asker->mechanism->name, ratio);
    }
}

Test(registry, outcomes_are_legal_and_within_the_published_bounds)
{
    for_every_built_in(check_bounds);
}

/* Few places, so that ties and tight cases are common. */
static void draw_in_model(fb_instance *instance, bool is_alike, fb_stream *stream)
{
    size_t size[FB_CLASS_COUNT] = {0};
    for (size_t left = 1 + plain_below(stream, 7); left > 0; left--)
        size[is_alike ? FB_CLASS_BOTH : plain_below(stream, FB_CLASS_COUNT)]++;
    fb_instance_set_sizes(instance, size);
    for (size_t i = 0; i < instance->agent_count; i++)
        instance->positions[0][i] = (double)plain_below(stream, 13);
    size_t sites = fb_least_sites(instance->model);
    sites += sites > 0 ? plain_below(stream, 3) : 0;
    for (size_t i = 0; i < sites; i++)
        instance->sites[i] = (double)plain_below(stream, 13);
    if (sites > 0)
        qsort(instance->sites, sites, sizeof(double), plain_ascending);
    fb_instance_seal(instance, sites);
}

/* Returns how many ratios had a bound to be held to. */
static size_t check_claims(fb_asker *asker, fb_instance *instance)
{
    if (!fb_ask(asker, instance) || !fb_check_outcome(&asker->outcome))
        cr_assert_fail("%s", fb_error_message());
    fb_instance_spec spec = fb_spec_of(instance);
    size_t bounded = 0;
    for (unsigned i = 0; i < 2 * fb_variant_count; i++) {
        fb_measure measure = {(fb_variant)(i / 2), {(fb_objective_kind)(i % 2), 0}};
        double ratio = evaluate(asker, instance, measure).ratio;
        double bound = fb_hosted_bound(asker->mechanism, &spec, measure);
        if (!(ratio >= 1) || fb_exceeds_bound(ratio, bound))
            cr_assert_fail("%s has the ratio %g with %s, in measure %u", asker->mechanism->name,
                           ratio, fb_name_of_model(instance->model).text, i);
        bounded += bound > 0;
    }
    return bounded;
}

static size_t check_claims_in(fb_model_spec model, const fb_hosted *mechanism)
{
    fb_instance *instance = fb_instance_reserve(model, 7, FB_MAX_FACILITIES + 2);
    cr_assert_not_null(instance);
    fb_asker asker = {.mechanism = mechanism};
    size_t bounded = 0;
    for (size_t k = 0; k < (model.facilities <= 2 ? 3000 : 100); k++) {
        fb_stream stream = fb_stream_at(5, k);
        draw_in_model(instance, model.facilities != 2 || k % 2 == 0, &stream);
        bounded += check_claims(&asker, instance);
    }
    fb_asker_free(&asker);
    fb_instance_free(instance);
    return bounded;
}

Test(registry, claimed_bounds_hold_in_every_model)
{
    for (size_t i = 0; i < fb_built_in_count; i++) {
        fb_arena arena = {0};
        fb_hosted mechanism;
        cr_assert(
            fb_open_source(&arena, &(fb_mechanism_source){fb_built_ins[i]->name}, &mechanism));
        const fb_mechanism *definition = mechanism.definition;
        size_t bounded = 0;
        for (size_t k = 0; k < FB_MAX_FACILITIES * fb_placement_count; k++) {
            fb_model_spec model = {1 + k / fb_placement_count,
                                   (fb_placement_kind)(k % fb_placement_count)};
            bool is_served =
                fb_serves(definition, model) &&
                fb_check_serves_space(&mechanism, &(fb_instance_spec){model, .agents = 1});
            bounded += is_served ? check_claims_in(model, &mechanism) : 0;
        }
        for (size_t k = 0; k < definition->claim_count; k++)
            cr_assert(definition->claims[k].social.constant == 0 || bounded > 0, "%s",
                      definition->name);
        fb_arena_free(&arena);
    }
}

/* Section 3 of the paper: max cost <= sum cost <= 2 max cost, so ratios are within a factor 2. */
static void check_variants(fb_asker *asker, fb_instance *instance)
{
    const double slack = 1 + 1e-12;
    for (fb_objective_kind kind = FB_OBJECTIVE_SOCIAL; kind <= FB_OBJECTIVE_MAX; kind++) {
        fb_evaluation max = evaluate(asker, instance, (fb_measure){FB_VARIANT_MAX, {kind, 0}});
        fb_evaluation sum = evaluate(asker, instance, (fb_measure){FB_VARIANT_SUM, {kind, 0}});
        if (!(max.cost <= sum.cost * slack && sum.cost <= 2 * max.cost * slack &&
              sum.ratio <= 2 * max.ratio * slack && max.ratio <= 2 * sum.ratio * slack))
            cr_assert_fail("%s has the ratios %g and %g", asker->mechanism->name, max.ratio,
                           sum.ratio);
    }
}

Test(registry, the_variants_are_within_a_factor_of_two)
{
    for_every_built_in(check_variants);
}

static void check_expectation(fb_asker *asker, fb_instance *instance)
{
    fb_measure measure = {FB_VARIANT_SUM, {FB_OBJECTIVE_TOP_COUNT, 2}};
    fb_problem problem = fb_problem_of(fb_spec_of(instance), measure);
    long double wanted = 0;
    for (size_t i = 0; i < asker->outcome.count; i++)
        wanted += asker->outcome.chances[i].probability *
                  plain_value(instance, &problem, &asker->outcome.chances[i].layout);
    if (!(fabsl(evaluate(asker, instance, measure).cost - wanted) <= 1e-12L * wanted))
        cr_assert_fail("%s does not cost %Lg", asker->mechanism->name, wanted);
}

Test(registry, a_value_is_the_exact_expectation)
{
    for_every_built_in(check_expectation);
}

/* With many agents it counts them between midpoints, where a plain walk asks for each one's sites.
 */
Test(registry, every_agent_is_dictator_with_the_same_chance)
{
    enum { AGENTS = 90, SITES = 45 };
    static const plain_shape shapes[] = {{AGENTS, 9, 40, 0.1, 0},
                                         {AGENTS, SITES, 0, 1, -0.5},
                                         {AGENTS, 9, 400, 1, 1e15},
                                         {AGENTS, SITES, 2000, 0.1, 0}};
    fb_arena arena = {0};
    fb_hosted mechanism;
    fb_asker asker = {.mechanism = &mechanism};
    fb_instance *instance = fb_instance_reserve(FB_USUAL_MODEL, AGENTS, SITES);
    cr_assert(instance != NULL &&
              fb_open_source(&arena, &(fb_mechanism_source){"random-dictator"}, &mechanism));
    for (size_t k = 0, paths = 1; k < 9000; k++) {
        fb_stream stream = fb_stream_at(8, k);
        double heads[SITES * SITES] = {0};
        paths += fb_usable_kernels(paths) != NULL;
        instance->kernels = fb_usable_kernels(k / FB_COUNT_OF(shapes) % paths);
        plain_draw(instance, shapes[k % FB_COUNT_OF(shapes)], &stream);
        for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++)
            for (size_t i = 0; i < instance->size[c]; i++) {
                double position = instance->positions[c][i];
                fb_placement at =
                    fb_place_at(instance, c == FB_CLASS_F2 ? FB_F2 : FB_F1, position, position);
                heads[at.f1 * SITES + at.f2]++;
            }
        cr_assert(fb_ask(&asker, instance));
        for (size_t i = 0; i < asker.outcome.count; i++) {
            fb_placement at = fb_pair_of(&asker.outcome.chances[i].layout);
            heads[at.f1 * SITES + at.f2] -=
                asker.outcome.chances[i].probability * (double)instance->agent_count;
        }
        for (size_t i = 0; i < FB_COUNT_OF(heads); i++)
            if (fabs(heads[i]) > 1e-9)
                cr_assert_fail("instance %zu is off by %g agents", k, heads[i]);
    }
    fb_asker_free(&asker);
    fb_instance_free(instance);
    fb_arena_free(&arena);
}
