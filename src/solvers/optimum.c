#include "solvers/optimum.h"

#include "model/expectation.h"
#include "model/ties.h"
#include "model/weights.h"
#include "solvers/line_value.h"
#include "solvers/plain_value.h"
#include "solvers/site_table.h"

fb_instance_spec fb_spec_of(const fb_instance *instance)
{
    return (fb_instance_spec){instance->model, fb_instance_classes(instance), instance->agent_count,
                              instance->site_count};
}

fb_problem fb_pose_problem(fb_instance_spec spec, fb_measure measure)
{
    fb_objective objective = measure.objective;
    fb_problem problem = {spec,
                          measure.variant,
                          .objective = objective,
                          .worst_off = fb_worst_off_count(objective, spec.agents),
                          .is_maximised = fb_is_maximised(objective, &spec.model),
                          .unit = 1};
    if (fb_has_formula(objective)) {
        problem.formula = fb_formula_of(objective);
    } else if (spec.model.is_weighted) {
        problem.is_social = objective.kind == FB_OBJECTIVE_SOCIAL ||
                            (objective.kind == FB_OBJECTIVE_TOP_PERCENT && objective.amount == 100);
        problem.is_max = objective.kind == FB_OBJECTIVE_MAX;
    } else {
        problem.is_social = problem.worst_off == spec.agents;
        problem.is_max = problem.worst_off == 1;
    }
    return problem;
}

fb_problem fb_problem_of(fb_instance_spec spec, fb_measure measure)
{
    fb_problem problem = fb_pose_problem(spec, measure);
    if (fb_has_formula(measure.objective) && problem.formula == NULL)
        return problem;
    unsigned needs = fb_needs_of(&problem);
    for (size_t i = 0; i < fb_solver_count && problem.solver == NULL; i++)
        if ((needs & ~fb_solvers[i]->knows) == 0 && fb_solvers[i]->serves(&problem))
            problem.solver = fb_solvers[i];
    return problem;
}

bool fb_check_solvable(fb_instance_spec spec, fb_measure measure)
{
    return fb_check_suits(measure.objective, &spec.model) &&
           fb_check_table_size(spec.model, spec.agents, spec.sites) &&
           (fb_problem_of(spec, measure).solver != NULL ||
            fb_fail_input("there is no exact method for the %s in the %s variant with %s; use "
                          "another measure, or sites, such as a fine grid of them",
                          fb_objective_in_words(measure.objective, &spec.model).text,
                          fb_variant_name(measure.variant), fb_name_of_model(spec.model).text));
}

/* What each of the `worst_off` terms of a value multiplies a distance by, on average. */
static inline double weight_of_term(const fb_instance *instance, const fb_problem *problem)
{
    if (instance->weights == NULL || problem->is_max || problem->formula != NULL)
        return 1;
    return fb_counted_weight(instance, problem) / (double)(long)problem->worst_off;
}

void fb_find_optima(fb_instance *instance, const fb_problem *problems, size_t count,
                    fb_optimum *optima)
{
    double magnitude = fb_magnitude_of(instance);

    for (size_t i = 0; i < count; i++) {
        const fb_problem *problem = &problems[i];
        double value = problem->solver->optimum(instance, problem);
        double limit =
            fb_tie_limit(value, problem->worst_off, magnitude * weight_of_term(instance, problem));
        optima[i] = (fb_optimum){value, problem->is_maximised ? value - (limit - value) : limit,
                                 problem->is_maximised};
    }
}

fb_layout fb_optimal_layout(fb_instance *instance, const fb_problem *problem)
{
    fb_layout layout = {0};
    const fb_solver *solver = problem->solver;
    if (!fb_has_sites(problem->spec.model)) {
        solver->first_within(instance, problem, -1, &layout);
        for (size_t i = 0; instance->model.has_domain && i < layout.count; i++)
            layout.at[i].position = fb_clamp(layout.at[i].position, instance->model.domain);
        return layout;
    }
    double limit = fb_find_optimum(instance, problem).tie_limit;
    solver->first_within(instance, problem, limit, &layout);
    /* These add up in another order while they search, which can matter right at the limit. */
    if (solver->optimum == fb_value_of_best && !problem->is_maximised &&
        fb_value(instance, problem, &layout) > limit)
        solver->first_within(instance, problem, -1, &layout);
    return layout;
}

static double value_in_lottery(fb_instance *instance, const fb_problem *problem,
                               const fb_layout *layout)
{
    const fb_solver *solver = problem->solver;
    return (solver->value_among_many != NULL ? solver->value_among_many
                                             : solver->value)(instance, problem, layout);
}

double fb_lottery_value(fb_instance *instance, const fb_problem *problem, const fb_outcome *outcome)
{
    if (problem->solver->lottery_value != NULL)
        return problem->solver->lottery_value(instance, problem, outcome);
    fb_running_mean mean = {0};
    for (size_t i = 0; i < outcome->count; i++)
        fb_add_to_mean(&mean, value_in_lottery(instance, problem, &outcome->chances[i].layout),
                       outcome->chances[i].probability);
    return fb_mean_of(mean);
}

const fb_layout *fb_costliest_layout(fb_instance *instance, const fb_problem *problem,
                                     const fb_outcome *outcome)
{
    const fb_layout *costliest = &outcome->chances[0].layout;
    double worst = -INFINITY;
    for (size_t i = 0; outcome->count > 1 && i < outcome->count; i++) {
        double value = value_in_lottery(instance, problem, &outcome->chances[i].layout);
        value = problem->is_maximised ? -value : value;
        if (outcome->chances[i].probability > 0 && value > worst) {
            costliest = &outcome->chances[i].layout;
            worst = value;
        }
    }
    return costliest;
}

fb_evaluation fb_evaluate_outcome(fb_instance *instance, const fb_problem *problem,
                                  fb_optimum optimum, const fb_outcome *outcome)
{
    double cost = fb_expected_value(instance, problem, outcome);
    const fb_layout *layout = &outcome->chances[0].layout;
    size_t certain = outcome->is_lottery ? 0 : layout->count;
    return (fb_evaluation){.f1 = certain > FB_F1 ? layout->at[FB_F1].position : NAN,
                           .f2 = certain > FB_F2 ? layout->at[FB_F2].position : NAN,
                           .cost = cost,
                           .optimum = optimum.value,
                           .ratio = fb_ratio(cost, optimum)};
}
