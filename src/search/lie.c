#include "search/lie.h"
#include "model/ties.h"
#include "search/space_moves.h"

/* In ticks. A smaller gain could underflow as a real length. */
#define LEAST_GAIN 1e-200

bool fb_true_costs(fb_probe *probe, const fb_sketch *sketch, fb_variant variant, fb_view view,
                   fb_mean_cost costs[FB_SKETCH_GROUPS])
{
    if (!fb_probe_ask(probe, sketch, view))
        return false;
    for (size_t i = 0; i < sketch->group_count; i++)
        if (view == FB_AS_TRUE || sketch->groups[i].lies)
            costs[i] = fb_sketch_cost(&probe->in_ticks, variant, probe->in_ticks.groups[i].truth,
                                      &probe->asker.outcome);
    return true;
}

/* By fb_gain, so that `eval` shows the gain too. */
static bool gains(bool is_utility, fb_mean_cost honest, fb_mean_cost lying, double magnitude)
{
    return fb_gain(is_utility, honest.mean, lying.mean, magnitude) >
           honest.doubt + lying.doubt + LEAST_GAIN;
}

bool fb_lies_pay(fb_probe *probe, const fb_sketch *sketch, fb_variant variant,
                 const fb_mean_cost *honest, bool *pay)
{
    fb_mean_cost lying[FB_SKETCH_GROUPS] = {{0}};
    fb_profile profile = fb_sketch_profile(sketch);
    *pay = fb_profile_has_lies(&profile);
    if (!fb_true_costs(probe, sketch, variant, FB_AS_REPORTED, lying))
        return false;
    for (size_t i = 0; i < sketch->group_count; i++)
        *pay = *pay && (!sketch->groups[i].lies ||
                        gains(sketch->model.is_obnoxious, honest[i], lying[i],
                              fb_magnitude_at(&sketch->model,
                                              FB_POSITION_OF(probe->in_ticks.groups[i].truth))));
    return true;
}

static double scale_complexity(const fb_sketch_scale *scale)
{
    return 2e5 * (scale->exponent < 0) + 1e4 * fabs((double)scale->exponent) +
           1e3 * ceil(log2(1 + fabs(scale->origin))) + 1e3 * (scale->step != 1);
}

double fb_lie_complexity(const fb_sketch *sketch)
{
    double complexity = 1e7 * (double)sketch->site_count + scale_complexity(&sketch->scale);
    bool is_on_line = fb_is_on_line(&sketch->model);
    complexity += is_on_line ? 0 : 1e3 * fb_digits_of_sketch(sketch);
    for (size_t i = 0; i < sketch->site_count; i++)
        complexity += fabs(sketch->sites[i]);
    for (size_t i = 0; i < fb_free_points(sketch); i++)
        complexity += fabs(sketch->prediction[i]);
    for (size_t i = 0; i < sketch->group_count; i++) {
        const fb_group *group = &sketch->groups[i];
        complexity += sketch->model.is_weighted ? 1e4 * fabs(log2(group->weight)) : 0;
        complexity +=
            (double)group->count * (group->lies ? 1e13 : 1e9) + fabs(group->truth.position);
        if (group->lies)
            complexity += fabs(group->report.position) + 1e6 * fb_reports_elsewhere(group) +
                          1e6 * (group->report.approves != group->truth.approves);
    }
    double lowest = fb_sketch_range(sketch).low;
    for (size_t i = 0; i < sketch->group_count; i++)
        lowest = sketch->groups[i].lies ? fmin(lowest, sketch->groups[i].report.position) : lowest;
    return complexity + (is_on_line && lowest < 0 ? 1e5 : 0);
}
