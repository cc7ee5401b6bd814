#include <criterion/criterion.h>
#include <facbench/facbench.h>
#include <math.h>
#include <string.h>

static const fb_agent agents[] = {{1, FB_CLASS_F1}, {5, FB_CLASS_BOTH}};

Test(api, evaluates_a_mechanism_named_as_on_the_command_line)
{
    fb_instance *instance = NULL;
    fb_evaluation result;
    fb_measure measure = {FB_VARIANT_SUM, {FB_OBJECTIVE_SOCIAL, 0}};
    cr_assert_eq(fb_instance_create(agents, 2, (double[]){6, 0, 2}, 3, &instance), FB_OK);
    cr_assert_eq(fb_evaluate(instance, "conditional-quantile:threshold=2", measure, &result),
                 FB_OK);
    cr_assert(result.f1 == 6 && result.f2 == 2 && result.cost == 9 && result.optimum == 5 &&
              result.ratio == 1.8);
    cr_assert_eq(fb_evaluate(instance, "optimall", measure, &result), FB_BAD_INPUT);
    cr_assert_not_null(strstr(fb_error_message(), "did you mean 'optimal'"));
    fb_instance_free(instance);
}

Test(api, refuses_bad_input)
{
    fb_instance *instance = NULL;
    cr_assert_eq(fb_instance_create(agents, 2, (double[]){0}, 1, &instance), FB_BAD_INPUT);
    cr_assert_eq(fb_instance_create(agents, 0, (double[]){0, 1}, 2, &instance), FB_BAD_INPUT);
    cr_assert_eq(fb_instance_create(agents, 2, (double[]){0, NAN}, 2, &instance), FB_BAD_INPUT);
    cr_assert_null(instance);
    cr_assert_eq(fb_run("no such config.yaml", "unused", 0, 0), FB_BAD_INPUT);
}
