#include "model/objective_parameter.h"

#define SOCIAL_CODE 0.0
#define MAX_CODE 0.5 /* top-K is K, and top-P% is -P */

double fb_parameter_of_objective(fb_objective objective)
{
    switch (objective.kind) {
    case FB_OBJECTIVE_MAX:
        return MAX_CODE;
    case FB_OBJECTIVE_TOP_COUNT:
        return objective.amount;
    case FB_OBJECTIVE_TOP_PERCENT:
        return -objective.amount;
    case FB_OBJECTIVE_SOCIAL:
        break;
    }
    return SOCIAL_CODE;
}

fb_objective fb_objective_of_parameter(double value)
{
    if (value < 0)
        return (fb_objective){FB_OBJECTIVE_TOP_PERCENT, -value};
    if (value >= 1)
        return (fb_objective){FB_OBJECTIVE_TOP_COUNT, value};
    return (fb_objective){value == SOCIAL_CODE ? FB_OBJECTIVE_SOCIAL : FB_OBJECTIVE_MAX, 0};
}
