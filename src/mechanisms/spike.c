#include "mechanisms/claims.h"
#include "mechanisms/registry.h"
#include "model/agent_walk.h"

/* The chance that one of the agents in the first j of the weight n is drawn. */
static double chance_of_first(double j, double n)
{
    return 2 * j <= n ? j / (2 * (n - j)) : 1.5 - n / (2 * j);
}

static bool serves(fb_model model)
{
    return model.facilities == 1 && fb_placements[model.placement]->has_sites;
}

static void decide(fb_instance *instance, const double *parameters, fb_outcome *outcome)
{
    (void)parameters;
    double total = fb_weight_of_set(instance, FB_BOTH);
    double before = 0;
    for (fb_agent_walk drawn = {instance}; fb_next_agents(&drawn); before += drawn.weight)
        fb_add_chance_near_positions(outcome, FB_F1, &drawn.position,
                                     chance_of_first(before + drawn.weight, total) -
                                         chance_of_first(before, total));
}

static const fb_claim claims[] = {
    {1, FB_ON_SITES, FB_EVERY_VARIANT, .truthful = true, .social = {2}, .source = "Feldman et al."},
};

static const fb_mechanism definition = {
    .interface_version = FB_INTERFACE_VERSION,
    .name = "spike",
    .summary = "near an agent drawn by her rank, most likely about the median; a lottery",
    .lottery_power = 1,
    .decide = decide,
    .serves = serves,
    FB_CLAIMS(claims),
};

const fb_built_in fb_built_in_spike = {"spike", .definition = &definition};
