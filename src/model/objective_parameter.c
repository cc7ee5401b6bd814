#include "model/objective_parameter.h"
#include "model/measure.h"
#include "model/objective_formula.h"

#define SOCIAL_CODE 0.0
#define FORMULA_STEP 0x1p-40 /* a formula is its number + 1 times this */
#define MAX_CODE 0.5         /* top-K is K, and top-P% is -P */

double fb_parameter_of_objective(fb_objective objective)
{
    switch (objective.kind) {
    case FB_OBJECTIVE_MAX:
        return MAX_CODE;
    case FB_OBJECTIVE_TOP_COUNT:
        return objective.amount;
    case FB_OBJECTIVE_TOP_PERCENT:
        return -objective.amount;
    default:
        break;
    }
    const fb_objective_formula *formula =
        fb_has_formula(objective) ? fb_formula_of(objective) : NULL;
    return formula == NULL ? SOCIAL_CODE : (double)(formula->number + 1) * FORMULA_STEP;
}

fb_objective fb_objective_of_parameter(double value)
{
    if (value < 0)
        return (fb_objective){FB_OBJECTIVE_TOP_PERCENT, -value};
    if (value >= 1)
        return (fb_objective){FB_OBJECTIVE_TOP_COUNT, value};
    const fb_objective_formula *formula =
        value >= FORMULA_STEP ? fb_formula_numbered((size_t)(value / FORMULA_STEP) - 1) : NULL;
    if (formula != NULL)
        return formula->objective;
    return (fb_objective){value == SOCIAL_CODE ? FB_OBJECTIVE_SOCIAL : FB_OBJECTIVE_MAX, 0};
}
