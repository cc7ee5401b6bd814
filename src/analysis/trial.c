#include "analysis/trial.h"

#include "model/agent_walk.h"
#include "model/ties.h"
#include "runner/forecast.h"
#include "solvers/workspace.h"
#include "support/caller.h"
#include "vector/vector.h"
#include <stdlib.h>

static double different_positions(fb_instance *instance)
{
    size_t count = 0;
    for (fb_agent_walk walk = {instance}; fb_next_agents(&walk);)
        count++;
    return (double)count;
}

static bool check_fit(const fb_trial *trial, fb_instance *instance)
{
    fb_instance_spec spec = fb_spec_of(instance);
    for (size_t i = 0; i < trial->mechanism_count; i++) {
        const fb_hosted *mechanism = &trial->mechanisms[i];
        if (!fb_check_applies(mechanism, &spec) ||
            (fb_lottery_size(mechanism, &spec) > FB_MOST_CHANCES &&
             !fb_check_lottery_size(mechanism, spec, different_positions(instance))))
            return false;
    }
    for (size_t i = 0; i < trial->measure_count; i++)
        if (!fb_check_solvable(spec, trial->measures[i]))
            return false;
    if (instance == trial->truth)
        fb_warn_of_slow_instance(&(fb_work){spec, trial->mechanisms, trial->mechanism_count,
                                            trial->measures, trial->measure_count,
                                            trial->profile->group_count});
    return true;
}

static bool ask_all(fb_trial *trial, fb_view view, fb_instance **instance, fb_outcome **outcomes)
{
    *outcomes = fb_arena_allocate(&trial->arena, trial->mechanism_count, sizeof **outcomes);
    *instance = *outcomes == NULL ? NULL : fb_profile_instance(trial->profile, view);
    bool ok = *instance != NULL && check_fit(trial, *instance);
    for (size_t i = 0; ok && i < trial->mechanism_count; i++) {
        fb_asker asker = {.mechanism = &trial->mechanisms[i]};
        ok = fb_ask_twice(&asker, *instance);
        (*outcomes)[i] = asker.outcome;
        asker.outcome = (fb_outcome){0};
        fb_asker_free(&asker);
    }
    return ok;
}

static fb_problem problem_of(const fb_trial *trial, size_t measure)
{
    return fb_problem_of(fb_spec_of(trial->truth), trial->measures[measure]);
}

static bool measure_all(fb_trial *trial, size_t measure)
{
    fb_instance *truth = trial->truth;
    fb_problem problem = problem_of(trial, measure);
    problem.may_give_up = true;
    if (!fb_round_as_in_runs(&problem, truth))
        return false;
    fb_optimum optimum = fb_find_optimum(truth, &problem);
    if (!fb_check_value(truth, optimum.value))
        return false;
    for (size_t i = 0; i < trial->mechanism_count; i++) {
        fb_trial_row *row = &trial->rows[i * trial->measure_count + measure];
        row->values = fb_evaluate_outcome(truth, &problem, optimum, &trial->truthful[i]);
        row->costliest = *fb_costliest_layout(truth, &problem, &trial->truthful[i]);
        row->bound =
            fb_hosted_bound(&trial->mechanisms[i], &problem.spec, trial->measures[measure]);
        row->exceeds_bound = fb_exceeds_bound(row->values.ratio, row->bound);
        trial->exceeds_bound |= row->exceeds_bound;
    }
    free(problem.context);
    return true;
}

static bool is_first_with_its_variant(const fb_trial *trial, size_t measure)
{
    for (size_t i = 0; i < measure; i++)
        if (trial->measures[i].variant == trial->measures[measure].variant)
            return false;
    return true;
}

static bool add_gains(fb_trial *trial, size_t mechanism, fb_variant variant)
{
    for (size_t group = 0; group < trial->profile->group_count; group++) {
        if (!trial->profile->groups[group].lies)
            continue;
        fb_agent_type liar = trial->profile->groups[group].truth;
        double honest = fb_expected_cost(&trial->truthful[mechanism], variant, liar);
        double lying = fb_expected_cost(&trial->lying[mechanism], variant, liar);
        fb_trial_gain *added =
            fb_arena_push(&trial->arena, &trial->gains, &trial->gain_count, sizeof *added);
        if (added == NULL)
            return false;
        *added =
            (fb_trial_gain){mechanism,
                            group,
                            variant,
                            honest,
                            lying,
                            fb_gain(trial->truth->model.is_obnoxious, honest, lying,
                                    fb_magnitude_at(&trial->truth->model, FB_POSITION_OF(liar)))};
    }
    return true;
}

static bool try_lies(fb_trial *trial)
{
    bool ok = ask_all(trial, FB_AS_REPORTED, &trial->reported, &trial->lying);
    for (size_t mechanism = 0; mechanism < trial->mechanism_count; mechanism++)
        for (size_t i = 0; ok && i < trial->measure_count; i++)
            if (is_first_with_its_variant(trial, i))
                ok = add_gains(trial, mechanism, trial->measures[i].variant);
    return ok;
}

bool fb_trial_run(fb_trial *trial)
{
    trial->rows = fb_arena_allocate(&trial->arena, trial->mechanism_count * trial->measure_count,
                                    sizeof *trial->rows);
    if (trial->rows == NULL || !ask_all(trial, FB_AS_TRUE, &trial->truth, &trial->truthful))
        return false;
    for (size_t i = 0; i < trial->measure_count; i++)
        if (!fb_may_continue() || !measure_all(trial, i) || !fb_may_finish())
            return false;
    return !fb_profile_has_lies(trial->profile) || try_lies(trial);
}

void fb_trial_free(fb_trial *trial)
{
    for (size_t i = 0; i < trial->mechanism_count; i++) {
        if (trial->truthful != NULL)
            fb_outcome_free(&trial->truthful[i]);
        if (trial->lying != NULL)
            fb_outcome_free(&trial->lying[i]);
    }

    fb_instance_free(trial->truth);
    fb_instance_free(trial->reported);
    fb_arena_free(&trial->arena);
    *trial = (fb_trial){0};
}

fb_layout fb_trial_optimum(const fb_trial *trial, size_t measure)
{
    fb_problem problem = problem_of(trial, measure);
    return fb_optimal_layout(trial->truth, &problem);
}
