/* What random_dictator.yaml says, in a form that is faster. */
#include "mechanisms/random_dictator.h"
#include "mechanisms/registry.h"
#include "model/agent_walk.h"
#include "model/ties.h"

enum { MANY_AGENTS = 32 };

/* Counting must be quicker than placing for each agent, and no rounding may turn the order of two
 * midpoints. */
bool fb_can_count_dictators(const fb_instance *instance)
{
    bool suits = fb_same_model(instance->model, FB_USUAL_MODEL) && !instance->came_sorted &&
                 instance->agent_count >= instance->site_count &&
                 instance->agent_count >= MANY_AGENTS;
    const double *sites = instance->sites;
    double magnitude = suits ? fb_larger(-sites[0], sites[instance->site_count - 1]) : 0;
    for (size_t i = 1; suits && i < instance->site_count; i++)
        suits = sites[i] - sites[i - 1] > 8 * fb_rounding(magnitude);
    return suits;
}

/* Moves each class's count on to those who stand in this stretch or before it. */
static inline void pass_stretch(fb_instance *instance, const fb_stretch_counts *counts,
                                size_t stretch, size_t *passed)
{
    if (counts != NULL) {

        for (size_t c = 0; c < FB_CLASS_COUNT; c++)
            passed[c] = (size_t)(ptrdiff_t)counts->nearer_left[c][stretch * counts->stride];
        return;
    }
    double left = instance->sites[stretch / 2];
    double right = instance->sites[stretch / 2 + 1 + stretch % 2]; /* a far site for the last */
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++) {
        const double *sorted = fb_sorted_positions(instance, c);
        while (passed[c] < instance->size[c] && fb_left_is_nearest(sorted[passed[c]], left, right))
            passed[c]++;
    }
}

/* From the left, a dictator's two nearest sites are (0, 1), (1, 0), (1, 2), (2, 1) and so on. They
 * change at the midpoints of sites 0 and 1, 0 and 2, 1 and 2, 1 and 3, and so on. */
void fb_add_counted_dictators(fb_instance *instance, const fb_stretch_counts *counts,
                              fb_outcome *outcome)
{
    size_t passed[FB_CLASS_COUNT] = {0};
    size_t served = 0;
    for (size_t site = 0; site + 1 < instance->site_count; site++) {
        /* F1 is on the left for a dictator of the first stretch, unless she approves only F2. */
        size_t in_order = passed[FB_CLASS_F1] + passed[FB_CLASS_BOTH];
        pass_stretch(instance, counts, 2 * site, passed);
        in_order = passed[FB_CLASS_F1] + passed[FB_CLASS_BOTH] - in_order - passed[FB_CLASS_F2];
        pass_stretch(instance, counts, 2 * site + 1, passed);
        in_order += passed[FB_CLASS_F2];
        size_t so_far = passed[FB_CLASS_F1] + passed[FB_CLASS_F2] + passed[FB_CLASS_BOTH];
        size_t dictators[] = {in_order, so_far - served - in_order};
        served = so_far;
        for (size_t order = 0; order < 2; order++)
            if (dictators[order] > 0)
                fb_add_chance(outcome, (fb_placement){site + order, site + 1 - order},
                              (double)dictators[order] / (double)instance->agent_count);
    }
}

static void decide(fb_instance *instance, const double *parameters, fb_outcome *outcome)
{
    (void)parameters;
    if (fb_can_count_dictators(instance)) {
        fb_add_counted_dictators(instance, NULL, outcome);
        return;
    }
    double agents = fb_weight_of_set(instance, FB_EVERYONE);
    /* Sorted neighbours mostly choose alike, and their chances merge. */
    for (fb_agent_walk drawn = {instance}; fb_next_agents(&drawn);)
        fb_add_chance_near_positions(outcome, drawn.approves == FB_CLASS_F2 ? FB_F2 : FB_F1,
                                     fb_all_at(drawn.position).at, drawn.weight / agents);
}

const fb_tuned_rule fb_tuned_random_dictator = {decide};
