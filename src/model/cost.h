/* An agent's cost: the definition that every solver is tested against. */
#pragma once

#include "model/layout.h"
#include "model/position.h"
#include "model/variant.h"

#include <math.h>

/* With obnoxious facilities, the same number is her utility. */
static inline double fb_agent_cost(const fb_model_spec *model, fb_variant variant,
                                   fb_agent_type agent, const fb_layout *layout)
{
    const fb_spot *approved = &layout->at[agent.approves == FB_CLASS_F2 ? FB_F2 : FB_F1];
    size_t count = agent.approves == FB_CLASS_BOTH ? layout->count : 1;
    double distances[FB_MAX_FACILITIES];
    for (size_t i = 0; i < count; i++)
        distances[i] = fb_distance(model, FB_POSITION_OF(agent), FB_POSITION_OF(approved[i]));
    return count == 1 ? distances[0] : fb_variants[variant]->pays(distances, count);
}
