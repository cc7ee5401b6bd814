#include "vector/ask_in_lane.h"
#include "mechanisms/random_dictator.h"
#include "mechanisms/registry.h"
#include "solvers/optimum.h"
#include "vector/tables.h"

static bool answer_for_dictator(fb_batch *batch, fb_instance *instance, fb_outcome *outcome)
{
    if (batch->site_count > FB_COUNTED_SITES || !fb_can_count_dictators(instance))
        return false;
    if (!batch->has_stretches)
        batch->kernels->count_stretches(batch);
    fb_stretch_counts counts = {.stride = batch->width};
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        counts.nearer_left[c] = batch->classes[c].nearer_left + batch->current.index;
    fb_add_counted_dictators(instance, &counts, outcome);
    return true;
}

static bool answer(fb_asker *asker, fb_batch *batch, fb_batch_answers *answers,
                   fb_instance *instance)
{
    const fb_hosted *mechanism = asker->mechanism;
    if (batch->site_count == 0)
        return false;
    if (mechanism->definition != NULL &&
        mechanism->definition->decide == fb_tuned_random_dictator.decide)
        return answer_for_dictator(batch, instance, &asker->outcome);
    if (mechanism->rule != NULL)
        return fb_follow_rule_in_batch(&mechanism->compiled_rules[2], batch, instance, answers,
                                       &asker->outcome);
    fb_measure measure;
    if (!fb_own_measure(mechanism, &measure))
        return false;
    fb_problem problem =
        fb_problem_in_lane(fb_problem_of(fb_spec_of(instance), measure), &batch->current);
    fb_layout layout = fb_optimal_layout(instance, &problem);
    fb_add_layout(&asker->outcome, &layout, FB_CERTAIN);
    return true;
}

bool fb_ask_in_lane(fb_asker *asker, fb_batch *batch, fb_batch_answers *answers,
                    fb_instance *instance)
{
    fb_outcome_start(&asker->outcome, instance);
    return (answer(asker, batch, answers, instance) && !asker->outcome.failed) ||
           fb_ask(asker, instance);
}
