/* An agent's cost and an objective's value: the definitions that every solver is tested against. */
#pragma once

#include "model/layout.h"
#include "model/variant.h"

#include <math.h>

static inline double fb_agent_cost(fb_variant variant, fb_agent agent, const fb_layout *layout)
{
    const fb_spot *approved = &layout->at[agent.approves == FB_CLASS_F2 ? FB_F2 : FB_F1];
    size_t count = agent.approves == FB_CLASS_BOTH ? layout->count : 1;
    double distances[FB_MAX_FACILITIES];
    for (size_t i = 0; i < count; i++)
        distances[i] = fabs(agent.position - approved[i].position);
    return count == 1 ? distances[0] : fb_variants[variant]->pays(distances, count);
}

/* Agents as entries that lie class by class. An entry may stand for several in one place. */
typedef struct {
    const double *positions;
    const double *heads; /* how many each entry stands for; NULL if one */
    size_t size[FB_CLASS_COUNT];
    size_t entries, agents;
    double *costs; /* room for one value an entry */
} fb_crowd;

/* The sum of the `worst_off` largest costs. Where that is above `limit`, any value above `limit`.
 */
double fb_crowd_value(const fb_crowd *crowd, fb_variant variant, size_t worst_off,
                      const fb_layout *layout, double limit);
