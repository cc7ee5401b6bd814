/* The exact optimum, an outcome's value, and their ratio, by whichever solver serves. */
#pragma once

#include "model/outcome.h"
#include "notation/write_instance.h"
#include "solvers/solver.h"

fb_instance_spec fb_spec_of(const fb_instance *instance);

/* Leaves its solver unchosen. */
fb_problem fb_pose_problem(fb_instance_spec spec, fb_measure measure);

/* Its solver is NULL if none serves it, which fb_check_solvable tells by name. */
fb_problem fb_problem_of(fb_instance_spec spec, fb_measure measure);
FB_CHECKED bool fb_check_solvable(fb_instance_spec spec, fb_measure measure);

typedef struct {
    double value;
    double tie_limit; /* a value as good as this equals the optimum but for rounding */
    bool is_maximum;
} fb_optimum;

/* A value is NaN, as a failure, if the objective has none on some layout. */

void fb_find_optima(fb_instance *instance, const fb_problem *problems, size_t count,
                    fb_optimum *optima);

static inline fb_optimum fb_find_optimum(fb_instance *instance, const fb_problem *problem)
{
    fb_optimum optimum;
    fb_find_optima(instance, problem, 1, &optimum);
    return optimum;
}

/* Of several optimal layouts, the first in the solver's order. */
fb_layout fb_optimal_layout(fb_instance *instance, const fb_problem *problem);

static inline double fb_value(fb_instance *instance, const fb_problem *problem,
                              const fb_layout *layout)
{
    return problem->solver->value(instance, problem, layout);
}

double fb_lottery_value(fb_instance *instance, const fb_problem *problem,
                        const fb_outcome *outcome);

static inline double fb_expected_value(fb_instance *instance, const fb_problem *problem,
                                       const fb_outcome *outcome)
{
    return outcome->count == 1 ? fb_value(instance, problem, &outcome->chances[0].layout)
                               : fb_lottery_value(instance, problem, outcome);
}

/* Of the layouts that can happen, the one with the worst value. */
const fb_layout *fb_costliest_layout(fb_instance *instance, const fb_problem *problem,
                                     const fb_outcome *outcome);

/* At least 1, and exactly 1 for an optimal value; infinite if only the lower of the two is 0. */
static inline double fb_ratio(double value, fb_optimum optimum)
{
    if (optimum.is_maximum)
        return value >= optimum.tie_limit ? 1 : optimum.value / value;
    /* No branch, since a processor cannot guess whether the value is optimal. */
    double ratios[] = {value / optimum.value, 1};
    return ratios[value <= optimum.tie_limit];
}

fb_evaluation fb_evaluate_outcome(fb_instance *instance, const fb_problem *problem,
                                  fb_optimum optimum, const fb_outcome *outcome);

/* Fails, and shows the instance, for a value that is NaN. */
static inline bool fb_check_value(const fb_instance *instance, double value)
{
    return !isnan(value) || fb_fail_on_instance(instance);
}
