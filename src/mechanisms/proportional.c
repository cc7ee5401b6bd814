/* What proportional.yaml says, in a form that is faster. */
#include "mechanisms/registry.h"
#include "model/agent_walk.h"
#include "model/outcome.h"

static bool serves(fb_model model)
{
    return model.facilities == 2 && !fb_placements[model.placement]->has_sites;
}

static void decide(fb_instance *instance, const double *parameters, fb_outcome *outcome)
{
    (void)parameters;
    double agents = fb_weight_of_set(instance, FB_EVERYONE);
    for (fb_agent_walk first = {instance}; !outcome->failed && fb_next_agents(&first);) {
        double total = 0;
        for (fb_agent_walk second = {instance}; fb_next_agents(&second);)
            total += second.weight * fb_distance(&instance->model, second.position, first.position);
        if (total == 0)
            fb_add_chance_near_positions(outcome, FB_F1, fb_all_at(first.position).at,
                                         first.weight / agents);
        for (fb_agent_walk second = {instance}; fb_next_agents(&second);) {
            double weight =
                second.weight * fb_distance(&instance->model, second.position, first.position);
            if (weight > 0)
                fb_add_chance_near_positions(outcome, FB_F1,
                                             (fb_position[]){first.position, second.position},
                                             first.weight / agents * (weight / total));
        }
    }
}

const fb_tuned_rule fb_tuned_proportional = {decide, serves};
