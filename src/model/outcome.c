#include "model/outcome.h"

#include "support/memory.h"

/* Wide enough for probabilities printed with nine or more digits. */
#define PROBABILITY_SLACK 1e-8

void fb_outcome_free(fb_outcome *outcome)
{
    free(outcome->chances);
    *outcome = (fb_outcome){0};
}

static void append(fb_outcome *outcome, fb_placement placement, double probability)
{
    if (outcome->count == outcome->capacity &&
        !fb_grow(&outcome->chances, &outcome->capacity, outcome->count + 1, sizeof(fb_chance)))
        outcome->failed = true;
    else
        outcome->chances[outcome->count++] = (fb_chance){placement, probability};
}

void fb_choose(fb_outcome *outcome, fb_placement placement)
{
    append(outcome, placement, 1);
}

void fb_add_chance(fb_outcome *outcome, fb_placement placement, double probability)
{
    outcome->is_lottery = true;
    if (outcome->count > 0) {
        fb_chance *last = &outcome->chances[outcome->count - 1];
        if (last->placement.f1 == placement.f1 && last->placement.f2 == placement.f2 &&
            last->probability >= 0 && probability >= 0) {
            last->probability += probability;
            return;
        }
    }
    append(outcome, placement, probability);
}

bool fb_check_outcome(const fb_outcome *outcome, size_t site_count)
{
    double total = 0;
    for (size_t i = 0; i < outcome->count; i++) {
        fb_placement at = outcome->chances[i].placement;
        if (at.f1 == FB_NO_SITE || at.f2 == FB_NO_SITE)
            return fb_fail_system("chose the illegal outcome [%td,%td]: -1 is no site (the helpers "
                                  "give it for an empty set of agents)",
                                  (ptrdiff_t)at.f1, (ptrdiff_t)at.f2);
        if (at.f1 >= site_count || at.f2 >= site_count)
            return fb_fail_system("chose the illegal outcome [%td,%td]: sites count from 0 to %zu",
                                  (ptrdiff_t)at.f1, (ptrdiff_t)at.f2, site_count - 1);
        if (at.f1 == at.f2)
            return fb_fail_system("chose the illegal outcome [%zu,%zu]: both facilities are on "
                                  "the same site",
                                  at.f1, at.f2);
        if (!(outcome->chances[i].probability >= 0))
            return fb_fail_system("gave a lottery with the probability %s",
                                  fb_exact_digits(outcome->chances[i].probability).text);
        total += outcome->chances[i].probability;
    }
    if (outcome->failed)
        return fb_fail_system("ran out of memory");
    if (outcome->count == 0)
        return fb_fail_system("chose no outcome");
    return fabs(total - 1) <= PROBABILITY_SLACK ||
           fb_fail_system("gave a lottery whose probabilities sum to %s, not to 1",
                          fb_exact_digits(total).text);
}

/* Kept as an offset from the first value, so that equal values give exactly that value. */
typedef struct {
    double first, offset, weight;
} running_mean;

static void add_to_mean(running_mean *mean, double value, double weight)
{
    if (mean->weight == 0)
        mean->first = value;
    mean->offset += weight * (value - mean->first);
    mean->weight += weight;
}

static double mean_of(running_mean mean)
{
    return mean.first + mean.offset / mean.weight;
}

double fb_lottery_value(fb_instance *instance, fb_goal goal, const fb_outcome *outcome)
{
    running_mean mean = {0};
    for (size_t i = 0; i < outcome->count; i++)
        add_to_mean(&mean, fb_value(instance, goal, outcome->chances[i].placement),
                    outcome->chances[i].probability);
    return mean_of(mean);
}

double fb_expected_cost(const fb_instance *instance, const fb_outcome *outcome, fb_variant variant,
                        fb_agent agent)
{
    running_mean mean = {0};
    for (size_t i = 0; i < outcome->count; i++) {
        fb_placement at = outcome->chances[i].placement;
        add_to_mean(&mean,
                    fb_agent_cost(variant, agent.approves, agent.position, instance->sites[at.f1],
                                  instance->sites[at.f2]),
                    outcome->chances[i].probability);
    }
    return mean_of(mean);
}

fb_placement fb_costliest_placement(fb_instance *instance, fb_goal goal, const fb_outcome *outcome)
{
    fb_placement costliest = outcome->chances[0].placement;
    double largest = -1;
    for (size_t i = 0; outcome->count > 1 && i < outcome->count; i++) {
        double value = fb_value(instance, goal, outcome->chances[i].placement);
        if (outcome->chances[i].probability > 0 && value > largest) {
            costliest = outcome->chances[i].placement;
            largest = value;
        }
    }
    return costliest;
}

fb_evaluation fb_evaluate_outcome(fb_instance *instance, fb_goal goal, fb_optimum optimum,
                                  const fb_outcome *outcome)
{
    double cost = fb_expected_value(instance, goal, outcome);
    fb_placement at = outcome->chances[0].placement;
    return (fb_evaluation){.f1 = outcome->is_lottery ? NAN : instance->sites[at.f1],
                           .f2 = outcome->is_lottery ? NAN : instance->sites[at.f2],
                           .cost = cost,
                           .optimum = optimum.value,
                           .ratio = fb_ratio(cost, optimum)};
}
