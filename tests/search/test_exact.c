#include "model/plain.h"
#include "search/exact.h"
#include "search/moves.h"
#include "search/score.h"
#include "solvers/optimum.h"
#include "solvers/workspace.h"

#include <criterion/criterion.h>
#include <stdio.h>

typedef struct {
    double value;
    char text[64];
} shown_ratio;

static shown_ratio exact_ratio(const fb_profile *profile, fb_measure measure,
                               const fb_outcome *outcome)
{
    fb_arena arena = {0};
    fb_text text = {0};
    fb_checked_ratio ratio;
    cr_assert(fb_exact_ratio(&arena, profile, measure, outcome, &ratio));
    fb_text_add_ratio(&text, ratio);
    shown_ratio shown = {ratio.value, ""};
    snprintf(shown.text, sizeof shown.text, "%s", fb_text_string(&text));
    fb_text_free(&text);
    fb_arena_free(&arena);
    return shown;
}

/* NaN where the search has no solver. */
static double scored_ratio(const fb_sketch *sketch, fb_variant variant, size_t counted,
                           const fb_outcome *outcome)
{
    fb_measure measure = {variant,
                          {counted == 1                          ? FB_OBJECTIVE_MAX
                           : counted == fb_sketch_agents(sketch) ? FB_OBJECTIVE_SOCIAL
                                                                 : FB_OBJECTIVE_TOP_COUNT,
                           (double)counted}};
    fb_instance *groups = fb_reserve_for_groups(sketch->model);
    cr_assert_not_null(groups);
    fb_instance_spec spec = fb_spec_of(outcome->instance);
    spec.model.is_weighted = true;
    double ratio = fb_problem_of(spec, measure).solver == NULL
                       ? NAN
                       : fb_sketch_ratio(sketch, measure, outcome, groups).low;
    fb_instance_free(groups);
    return ratio;
}

Test(exact, integers_groups_and_single_agents_agree)
{
    fb_search_space shape = {FB_USUAL_MODEL, 0, FB_EVERYONE, FB_WHOLE_LINE};
    fb_instance *instance = fb_instance_reserve(FB_USUAL_MODEL, 40, FB_SKETCH_SITES);
    fb_outcome lottery = {0};
    cr_assert_not_null(instance);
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
        fb_outcome_start(&lottery, instance);
        fb_add_chance(&lottery, (fb_placement){0, 1}, 1.0 / 3);
        fb_add_chance(&lottery, (fb_placement){1, 0}, 2.0 / 3);
        fb_problem problem = plain_problem(instance, i % 2, 1 + plain_below(&stream, agents));
        double wanted = (double)((plain_value(instance, &problem, &lottery.chances[0].layout) +
                                  2 * plain_value(instance, &problem, &lottery.chances[1].layout)) /
                                 (3 * plain_optimum(instance, &problem)));
        fb_measure measure = {problem.variant, {FB_OBJECTIVE_TOP_COUNT, (double)problem.worst_off}};
        shown_ratio exact = exact_ratio(&profile, measure, &lottery);
        wrong += instance->agent_count != agents;
        wrong +=
            isfinite(wanted) &&
            (fabs(exact.value / wanted - 1) > 1e-12 ||
             fabs(scored_ratio(&sketch, problem.variant, problem.worst_off, &lottery) / wanted -
                  1) > 1e-12);
    }
    cr_assert_eq(wrong, 0);
    fb_outcome_free(&lottery);
    fb_instance_free(instance);
}

/* One agent at 0 wants F1, which goes to the first site with this chance, or else the second. */
static shown_ratio ratio_with(double first, double second, double chance)
{
    fb_group agent = {.truth = {0, FB_CLASS_F1}, .count = 1};
    fb_profile profile = {FB_USUAL_MODEL, &agent, 1, (double[]){first, second}, 2};
    fb_instance *instance = fb_profile_instance(&profile, FB_AS_TRUE);
    fb_outcome lottery = {0};
    cr_assert_not_null(instance);
    fb_outcome_start(&lottery, instance);
    fb_add_chance(&lottery, (fb_placement){0, 1}, chance);
    fb_add_chance(&lottery, (fb_placement){1, 0}, 1 - chance);
    shown_ratio ratio =
        exact_ratio(&profile, (fb_measure){FB_VARIANT_MAX, {FB_OBJECTIVE_MAX, 0}}, &lottery);
    fb_outcome_free(&lottery);
    fb_instance_free(instance);
    return ratio;
}

Test(exact, positions_are_the_decimals_as_written)
{
    cr_assert_str_eq(ratio_with(0.1, 0.3, 0).text, "3");
    cr_assert_str_eq(ratio_with(-7e-30, 3e-30, 1).text, "7/3");
    cr_assert_str_eq(ratio_with(3, 1e22, 0).text, "10000000000000000000000/3");
}

Test(exact, simple_chances_are_fractions_and_others_count_in_full)
{
    cr_assert_str_eq(ratio_with(1, 2, 1.0 / 3).text, "5/3");
    cr_assert_str_eq(ratio_with(-1, 0, 1e-300).text, "infinite");
    cr_assert_str_eq(ratio_with(-1, 0, 0).text, "1");
    cr_assert_float_eq(ratio_with(-1e17, 1, 1e-20).value, 1.001, 1e-15);
}

/* Few places, so that groups coincide and tie. */
static fb_sketch small_sketch(fb_model_spec model, bool are_alike, fb_stream *stream)
{
    fb_search_space shape = {model, 0, are_alike ? FB_BOTH : fb_classes_of(model), FB_WHOLE_LINE};
    fb_sketch sketch = {
        .model = model,
        .group_count = model.facilities + plain_below(stream, 4),
        .site_count = fb_has_sites(model) ? fb_least_sites(model) + plain_below(stream, 3) : 0,
        .scale = fb_whole_scale(shape.domain)};
    for (size_t i = 0; i < sketch.site_count; i++)
        sketch.sites[i] = (double)(5 * i + plain_below(stream, 5));
    for (size_t i = 0; i < sketch.group_count; i++) {
        sketch.groups[i].truth.position = (double)plain_below(stream, 30);
        sketch.groups[i].truth.approves = fb_random_class(&shape, stream);
        sketch.groups[i].count = 1 + plain_below(stream, 4);
    }
    fb_sketch_tidy(&sketch);
    return sketch;
}

Test(exact, the_search_and_the_checker_agree_in_every_model)
{
    size_t compared = 0;
    for (size_t i = 0; i < 6000; i++) {
        fb_stream stream = fb_stream_at(7, i);
        fb_model_spec model = {i % 2 == 0 ? 2 : 1 + plain_below(&stream, FB_MAX_FACILITIES),
                               i % 4 < 2 ? FB_PLACEMENT_ANYWHERE
                                         : (fb_placement_kind)plain_below(&stream, 2)};
        fb_sketch sketch = small_sketch(model, i % 5 == 0, &stream);
        fb_profile profile = fb_sketch_profile(&sketch);
        fb_instance *instance = fb_profile_instance(&profile, FB_AS_TRUE);
        cr_assert_not_null(instance);
        size_t counted[] = {1, instance->agent_count,
                            1 + plain_below(&stream, instance->agent_count)};
        fb_measure measure = {(fb_variant)plain_below(&stream, 3),
                              {FB_OBJECTIVE_TOP_COUNT, (double)counted[i % 3]}};

        fb_outcome outcome = {0};
        fb_outcome_start(&outcome, instance);
        fb_choose_near(&outcome, FB_F1, (double[FB_MAX_FACILITIES]){-1.5, -7});
        double scored = scored_ratio(&sketch, measure.variant, counted[i % 3], &outcome);
        if (!isnan(scored)) {
            double exact = exact_ratio(&profile, measure, &outcome).value;

            cr_assert(exact == scored || fabs(exact / scored - 1) < 1e-12, "case %zu: %g and %g", i,
                      exact, scored);
            compared += isfinite(exact) != 0;
        }
        fb_outcome_free(&outcome);
        fb_instance_free(instance);
    }
    cr_assert_gt(compared, 4000);
}

/* With F1 at 1/3 and F2 at 2/3 all pay 1/3; agents and midpoints give no less than 1/2. */
Test(exact, the_sum_variants_max_cost_can_be_least_at_thirds)
{
    fb_group groups[] = {{.truth = {1, FB_CLASS_F2}, .count = 1},
                         {.truth = {0, FB_CLASS_F1}, .count = 1},
                         {.truth = {0.5, FB_CLASS_BOTH}, .count = 1}};
    fb_profile profile = {{2, FB_PLACEMENT_ANYWHERE}, groups, 3, NULL, 0};
    fb_instance *instance = fb_profile_instance(&profile, FB_AS_TRUE);
    fb_outcome outcome = {0};
    cr_assert_not_null(instance);
    fb_outcome_start(&outcome, instance);
    fb_choose_near(&outcome, FB_F1, (double[]){0, 1});
    fb_measure measure = {FB_VARIANT_SUM, {FB_OBJECTIVE_MAX, 0}};
    cr_assert_str_eq(exact_ratio(&profile, measure, &outcome).text, "3");
    fb_outcome_free(&outcome);
    fb_instance_free(instance);
}
