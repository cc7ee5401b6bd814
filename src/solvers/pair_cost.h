/* One agent's part in a tangent. */
#pragma once

#include "support/order.h"

#include <facbench/model.h>

#include <math.h>

/* A value with a subgradient: no pair of positions lies below the plane that they span. */
typedef struct {
    double value, slope_f1, slope_f2;
} fb_tangent;

static inline double fb_sign(double value)
{
    return (value > 0) - (value < 0);
}

/* fb_agent_cost for these two variants, without its call through a table. */
static inline double fb_pair_cost(fb_variant variant, fb_class approves, double position, double f1,
                                  double f2)
{
    double to_f1 = approves == FB_CLASS_F2 ? 0 : fabs(position - f1);
    double to_f2 = approves == FB_CLASS_F1 ? 0 : fabs(position - f2);
    return variant == FB_VARIANT_MAX ? fb_larger(to_f1, to_f2) : to_f1 + to_f2;
}

static inline void fb_add_to_tangent(fb_tangent *tangent, fb_variant variant, fb_class approves,
                                     double position, double f1, double f2)
{
    bool pays_f1 = approves != FB_CLASS_F2;
    bool pays_f2 = approves != FB_CLASS_F1;
    if (variant == FB_VARIANT_MAX && approves == FB_CLASS_BOTH) {
        pays_f1 = fabs(position - f1) >= fabs(position - f2);
        pays_f2 = !pays_f1;
    }
    tangent->value += fb_pair_cost(variant, approves, position, f1, f2);
    tangent->slope_f1 += pays_f1 * fb_sign(f1 - position);
    tangent->slope_f2 += pays_f2 * fb_sign(f2 - position);
}
