/* What every built-in must satisfy. */
#include "external/decider.h"
#include "mechanisms/registry.h"
#include "model/plain.h"

#include <criterion/criterion.h>

typedef void (*property)(fb_decider *decider, fb_instance *instance);

static void for_every_built_in(property check)
{
    static const plain_shape shapes[] = {{4, 3, 9, 1, 0}, {9, 5, 13, 0.1, 0}, {25, 6, 0, 1, 0}};
    fb_instance *instance = fb_instance_reserve(25, 6);
    cr_assert_not_null(instance);
    for (size_t i = 0; i < fb_built_in_count; i++) {
        fb_arena arena = {0};
        fb_rule rule;
        fb_decider decider = {.rule = &rule};
        cr_assert(fb_rule_open(&arena, fb_built_ins[i]->name, &rule));
        for (size_t k = 0; k < 30000; k++) {
            fb_stream stream = fb_stream_at(3, k);
            plain_draw(instance, shapes[k % FB_COUNT_OF(shapes)], &stream);
            if (!fb_decide(&decider, instance))
                cr_assert_fail("%s", fb_error_message());
            check(&decider, instance);
        }
        fb_decider_free(&decider);
        fb_arena_free(&arena);
    }
    fb_instance_free(instance);
}

static fb_evaluation evaluate(const fb_decider *decider, fb_instance *instance, fb_measure measure)
{
    fb_goal goal = fb_goal_of(measure, instance->agent_count);
    return fb_evaluate_outcome(instance, goal, fb_find_optimum(instance, goal), &decider->outcome);
}

static void check_bounds(fb_decider *decider, fb_instance *instance)
{
    for (unsigned i = 0; i < 4; i++) {
        fb_measure measure = {(fb_variant)(i / 2), {(fb_objective_kind)(i % 2), 0}};
        double ratio = evaluate(decider, instance, measure).ratio;
        if (!(ratio >= 1) ||
            fb_exceeds_bound(ratio, fb_rule_bound(decider->rule, measure, instance->agent_count)))
            cr_assert_fail("%s has the ratio %g", decider->rule->name, ratio);
    }
}

Test(registry, outcomes_are_legal_and_within_the_published_bounds)
{
    for_every_built_in(check_bounds);
}

/* Section 3 of the paper: max cost <= sum cost <= 2 max cost, so ratios are within a factor 2. */
static void check_variants(fb_decider *decider, fb_instance *instance)
{
    const double slack = 1 + 1e-12;
    for (fb_objective_kind kind = FB_OBJECTIVE_SOCIAL; kind <= FB_OBJECTIVE_MAX; kind++) {
        fb_evaluation max = evaluate(decider, instance, (fb_measure){FB_VARIANT_MAX, {kind, 0}});
        fb_evaluation sum = evaluate(decider, instance, (fb_measure){FB_VARIANT_SUM, {kind, 0}});
        if (!(max.cost <= sum.cost * slack && sum.cost <= 2 * max.cost * slack &&
              sum.ratio <= 2 * max.ratio * slack && max.ratio <= 2 * sum.ratio * slack))
            cr_assert_fail("%s has the ratios %g and %g", decider->rule->name, max.ratio,
                           sum.ratio);
    }
}

Test(registry, the_variants_are_within_a_factor_of_two)
{
    for_every_built_in(check_variants);
}

static void check_expectation(fb_decider *decider, fb_instance *instance)
{
    fb_measure measure = {FB_VARIANT_SUM, {FB_OBJECTIVE_TOP_COUNT, 2}};
    long double wanted = 0;
    for (size_t i = 0; i < decider->outcome.count; i++)
        wanted += decider->outcome.chances[i].probability *
                  plain_value(instance, fb_goal_of(measure, instance->agent_count),
                              decider->outcome.chances[i].placement);
    if (fabsl(evaluate(decider, instance, measure).cost - wanted) > 1e-12L * wanted)
        cr_assert_fail("%s does not cost %Lg", decider->rule->name, wanted);
}

Test(registry, a_value_is_the_exact_expectation)
{
    for_every_built_in(check_expectation);
}
