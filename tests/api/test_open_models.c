#include <criterion/criterion.h>
#include <facbench/facbench.h>

#include <string.h>

#define TEXT(words)                                                                                \
    {                                                                                              \
        FB_TREE_TEXT, words, NULL, 0                                                               \
    }
#define MANY(kind, items, each)                                                                    \
    {                                                                                              \
        kind, NULL, items, sizeof(items) / sizeof((items)[0]) / (each)                             \
    }

static fb_instance *three_towns(void)
{
    static const double positions[] = {10, 0, 1};
    static const double weights[] = {4, 1, 2};
    static const double sites[] = {0, 5, 10};
    static const double prediction[] = {-4};
    static const fb_tree agents[] = {TEXT("positions"), MANY(FB_TREE_DOUBLES, positions, 1),
                                     TEXT("weights"), MANY(FB_TREE_DOUBLES, weights, 1)};
    static const fb_tree keys[] = {TEXT("facilities"), {FB_TREE_NUMBER, "1", NULL, 0},
                                   TEXT("candidates"), MANY(FB_TREE_DOUBLES, sites, 1),
                                   TEXT("prediction"), MANY(FB_TREE_DOUBLES, prediction, 1),
                                   TEXT("agents"),     MANY(FB_TREE_MAPPING, agents, 2)};
    fb_instance *instance = NULL;
    cr_assert_eq(fb_instance_from_tree(&(fb_tree)MANY(FB_TREE_MAPPING, keys, 2), &instance), FB_OK);
    return instance;
}

/* The prediction, moved right by the weight of all and that of the leftmost: to 4. */
static bool decide(void *context, fb_instance *instance, fb_outcome *outcome)
{
    (void)context;
    double point = fb_prediction_of(instance)[0] + fb_set_weight(instance, FB_EVERYONE) +
                   fb_sorted_weights(instance, FB_CLASS_BOTH)[0];
    fb_choose_near(outcome, FB_F1, &point);
    return true;
}

Test(open_models, a_marked_callback_is_measured_by_an_own_objective)
{
    static const fb_tree keys[] = {TEXT("name"), TEXT("slack"), TEXT("maximise"),
                                   TEXT("sum(20 - cost)")};
    fb_instance *instance = three_towns();
    fb_measure measure = {FB_VARIANT_MAX, {FB_OBJECTIVE_SOCIAL, 0}};
    fb_hosted *hosted = NULL;
    fb_evaluation found;
    cr_assert_eq(
        fb_objective_from_tree(&(fb_tree)MANY(FB_TREE_MAPPING, keys, 2), &measure.objective),
        FB_OK);
    cr_assert_eq(
        fb_hosted_from_callback(&(fb_callback){.label = "mine", .decide = decide}, &hosted), FB_OK);
    cr_assert_eq(fb_evaluate_with(instance, hosted, measure, &found), FB_BAD_INPUT);
    cr_assert_not_null(strstr(fb_error_message(), "fb_hosted_mark_sees_weights"));
    cr_assert_eq(fb_hosted_mark_sees_weights(hosted), FB_OK);
    cr_assert_eq(fb_evaluate_with(instance, hosted, measure, &found), FB_OK);
    cr_assert(found.f1 == 5 && found.cost == 107 && found.optimum == 112);
    cr_assert_float_eq(found.ratio, 112.0 / 107, 1e-15);

    measure.objective.amount = -1;
    cr_assert_eq(fb_evaluate_with(instance, hosted, measure, &found), FB_BAD_INPUT);
    fb_hosted_free(hosted);
    fb_instance_free(instance);
}
