#include "search/lie.h"

/* Above the slack that a lottery's probabilities may have. */
#define LEAST_GAIN 1e-6

bool fb_true_costs(fb_probe *probe, const fb_sketch *sketch, fb_variant variant, fb_view view,
                   double costs[FB_SKETCH_GROUPS])
{
    if (!fb_probe_ask(probe, sketch, view))
        return false;
    for (size_t i = 0; i < sketch->group_count; i++)
        if (view == FB_AS_TRUE || sketch->groups[i].lies)
            costs[i] = fb_expected_cost(probe->instance, &probe->decider.outcome, variant,
                                        sketch->groups[i].truth);
    return true;
}

bool fb_lies_pay(fb_probe *probe, const fb_sketch *sketch, fb_variant variant, const double *honest,
                 bool *pay)
{
    double lying[FB_SKETCH_GROUPS] = {0};
    fb_profile profile = fb_sketch_profile(sketch);
    *pay = fb_profile_has_lies(&profile);
    if (!fb_true_costs(probe, sketch, variant, FB_AS_REPORTED, lying))
        return false;
    for (size_t i = 0; i < sketch->group_count; i++)
        *pay = *pay && (!sketch->groups[i].lies ||
                        honest[i] - lying[i] > LEAST_GAIN * (1 + honest[i] / 100));
    return true;
}

double fb_lie_complexity(const fb_sketch *sketch)
{
    double complexity = 1e7 * (double)sketch->site_count;
    for (size_t i = 0; i < sketch->site_count; i++)
        complexity += fabs(sketch->sites[i]);
    for (size_t i = 0; i < sketch->group_count; i++) {
        const fb_group *group = &sketch->groups[i];
        complexity +=
            (double)group->count * (group->lies ? 1e13 : 1e9) + fabs(group->truth.position);
        if (group->lies)
            complexity += fabs(group->report.position) +
                          1e6 * (group->report.position != group->truth.position) +
                          1e6 * (group->report.approves != group->truth.approves);
    }
    double lowest = fmin(sketch->sites[0], sketch->groups[0].truth.position);
    for (size_t i = 0; i < sketch->group_count; i++)
        lowest = sketch->groups[i].lies ? fmin(lowest, sketch->groups[i].report.position) : lowest;
    return complexity + (lowest < 0 ? 1e5 : 0);
}
