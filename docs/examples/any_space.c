/* A plug-in for every space: the facility goes near the agent who is nearest to all the others. */
#include <facbench/mechanism.h>
#include <math.h>

static fb_position agent_at(fb_instance *instance, size_t index)
{
    const double *ys = fb_sorted_ys(instance, FB_CLASS_BOTH);
    return (fb_position){fb_sorted_positions(instance, FB_CLASS_BOTH)[index],
                         ys == NULL ? 0 : ys[index]};
}

static void decide(fb_instance *instance, const double *parameters, fb_outcome *outcome)
{
    (void)parameters;
    size_t count = fb_set_size(instance, FB_BOTH);
    fb_position best = agent_at(instance, 0);
    double least = INFINITY;
    for (size_t i = 0; i < count; i++) {
        double total = 0;
        for (size_t k = 0; k < count; k++)
            total += fb_distance_between(instance, agent_at(instance, k), agent_at(instance, i));
        best = total < least ? agent_at(instance, i) : best;
        least = total < least ? total : least;
    }
    fb_choose_near_positions(outcome, FB_F1, &best);
}

static bool serves(fb_model model)
{
    return model.facilities == 1;
}

const fb_mechanism facbench_mechanism = {
    .interface_version = FB_INTERFACE_VERSION,
    .name = "medoid",
    .decide = decide,
    .serves = serves,
    .spaces = ~0U,
};
