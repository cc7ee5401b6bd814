#include "mechanisms/dictators.h"
#include "mechanisms/registry.h"
#include "model/outcome.h"

static bool serves(fb_model model)
{
    return model.facilities == 2 && !fb_placements[model.placement]->has_sites;
}

static void decide(fb_instance *instance, const double *parameters, fb_outcome *outcome)
{
    (void)parameters;
    double agents = (double)fb_set_size(instance, FB_EVERYONE);
    for (fb_agent_walk first = {instance}; !outcome->failed && fb_next_agents(&first);) {
        double total = 0;
        for (fb_agent_walk second = {instance}; fb_next_agents(&second);)
            total += second.count * fabs(second.position - first.position);
        if (total == 0)
            fb_add_chance_near(outcome, FB_F1, fb_all_at(first.position).at, first.count / agents);
        for (fb_agent_walk second = {instance}; fb_next_agents(&second);) {
            double weight = second.count * fabs(second.position - first.position);
            if (weight > 0)
                fb_add_chance_near(outcome, FB_F1, (double[]){first.position, second.position},
                                   first.count / agents * (weight / total));
        }
    }
}

static const fb_claim claims[] = {
    {2, FB_ANYWHERE, FB_IN_MIN, .needs_alike = true, .truthful = true, .social = {4},
     .source = "Lu et al."},
};

static const fb_mechanism definition = {
    .interface_version = FB_INTERFACE_VERSION,
    .name = "proportional",
    .summary = "F1 at a random agent, F2 at one drawn in proportion to her distance from it",
    .lottery_power = 2,
    .decide = decide,
    .serves = serves,
    FB_CLAIMS(claims),
};

const fb_built_in fb_built_in_proportional = {"proportional", .definition = &definition};
