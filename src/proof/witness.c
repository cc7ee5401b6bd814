#include "proof/witness.h"

#include "model/ties.h"
#include "rules/follow_exactly.h"
#include "sampling/predictor.h"
#include "solvers/optimum.h"
#include "solvers/workspace.h"
#include "support/caller.h"

bool fb_witness_exceeds(const fb_witness *witness, mpq_srcptr ratio)
{
    return witness->profile.group_count > 0 &&
           (isinf(witness->ratio.value) || mpq_cmp(witness->ratio.exact, ratio) > 0);
}

static bool follow(const fb_hosted *mechanism, const fb_profile *profile, fb_view view,
                   fb_pool *pool, fb_exact_outcome *outcome)
{
    return fb_follow_rule_exactly(&mechanism->compiled_rules[profile->model.facilities], profile,
                                  view, pool, outcome);
}

bool fb_measure_witness(const fb_prover *prover, fb_witness *witness)
{
    fb_pool pool = {0};
    fb_exact_outcome outcome;
    bool ok = follow(prover->mechanism, &witness->profile, FB_AS_TRUE, &pool, &outcome) &&
              fb_ratio_of_exact_outcome(&prover->pool->arena, &witness->profile, witness->measure,
                                        &outcome, &witness->ratio);
    fb_pool_free(&pool);
    return ok && (!isnan(witness->ratio.value) || fb_fail_system("a witness has no exact ratio"));
}

bool fb_check_lie(const fb_hosted *mechanism, const fb_profile *profile, fb_variant variant,
                  double *honest, double *lying, bool *pays)
{
    fb_pool pool = {0};
    fb_exact_outcome outcomes[2];
    mpq_ptr costs = fb_fractions(&pool, 2 * profile->group_count);
    bool ok = costs != NULL && follow(mechanism, profile, FB_AS_TRUE, &pool, &outcomes[0]) &&
              follow(mechanism, profile, FB_AS_REPORTED, &pool, &outcomes[1]);
    *pays = fb_profile_has_lies(profile);
    for (size_t i = 0; ok && i < profile->group_count; i++) {
        fb_add_exact_cost(&costs[2 * i], profile, variant, i, &outcomes[0]);
        fb_add_exact_cost(&costs[2 * i + 1], profile, variant, i, &outcomes[1]);
        honest[i] = fb_double_of(&costs[2 * i]);
        lying[i] = fb_double_of(&costs[2 * i + 1]);
        int order = mpq_cmp(&costs[2 * i + 1], &costs[2 * i]);
        *pays &= !profile->groups[i].lies || (profile->model.is_obnoxious ? order > 0 : order < 0);
    }
    fb_pool_free(&pool);
    return ok;
}

static bool keep(fb_witness_search *search, fb_witness witness)
{
    *search->best = witness;
    return fb_copy_profile(&search->prover->pool->arena, &witness.profile, &search->best->profile);
}

/* A question's layout is only nearly optimal, so its prediction may be a little too far off. Tries
 * points within the limit, then a little further in, then the optimum itself. */
static bool bring_within_error(fb_witness *witness, double *prediction, bool *is_within)
{
    static const double shares[] = {1, 1 - 1e-7, 0};
    fb_profile *profile = &witness->profile;
    if ((*is_within = fb_is_within_error(profile, witness->measure)))
        return true;
    fb_instance *instance = fb_profile_instance(profile, FB_AS_TRUE);
    if (instance == NULL)
        return false;
    fb_problem problem = fb_problem_of(fb_spec_of(instance), witness->measure);
    profile->prediction = prediction;
    for (size_t k = 0; problem.solver != NULL && !*is_within && k < FB_COUNT_OF(shares); k++) {
        double reach =
            shares[k] * profile->model.most_error *
            fb_unit_of_error(instance, &problem, fb_find_optimum(instance, &problem).value);
        fb_layout best = fb_optimal_layout(instance, &problem);
        for (size_t i = 0; i < best.count; i++) {
            fb_interval near = {best.at[i].position - reach, best.at[i].position + reach};
            prediction[i] = fb_as_typed(fb_clamp(instance->prediction[i], near),
                                        fb_magnitude_of(instance) + reach);
        }
        *is_within = fb_is_within_error(profile, witness->measure);
    }
    fb_instance_free(instance);
    return true;
}

bool fb_try_witness(fb_witness_search *search, const fb_profile *profile, fb_objective objective,
                    bool *is_enough)
{
    fb_witness tried = {*profile, {search->measure.variant, objective}};
    *is_enough = false;
    double prediction[FB_MAX_FACILITIES];
    bool is_within = false;
    if (!fb_may_continue() || !bring_within_error(&tried, prediction, &is_within))
        return false;
    if (!is_within)
        return true;
    if (!fb_measure_witness(search->prover, &tried))
        return false;
    if (search->upper != NULL && fb_witness_exceeds(&tried, search->upper))
        return fb_fail_system(
            "an instance has the ratio %g, which is above the bound that the solver "
            "confirmed, so nothing is proved; the solver or facbench is at fault",
            tried.ratio.value);
    *is_enough = fb_witness_exceeds(&tried, search->wanted);
    bool is_best =
        search->best->profile.group_count == 0 || tried.ratio.value > search->best->ratio.value;
    return !(is_best || *is_enough) || keep(search, tried);
}
