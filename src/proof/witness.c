#include "proof/witness.h"

#include "rules/follow_exactly.h"
#include "support/caller.h"

bool fb_witness_exceeds(const fb_witness *witness, mpq_srcptr ratio)
{
    return witness->profile.group_count > 0 &&
           (isinf(witness->ratio.value) || mpq_cmp(witness->exact, ratio) > 0);
}

static bool follow(const fb_hosted *mechanism, const fb_profile *profile, fb_view view,
                   fb_pool *pool, fb_exact_outcome *outcome)
{
    return fb_follow_rule_exactly(&mechanism->compiled_rules[profile->model.facilities], profile,
                                  view, pool, outcome);
}

bool fb_measure_witness(const fb_hosted *mechanism, fb_witness *witness)
{
    const fb_profile *profile = &witness->profile;
    size_t counted =
        fb_exact_worst_off_count(witness->measure.objective, fb_profile_agents(profile));
    fb_measure measure = {witness->measure.variant, {FB_OBJECTIVE_TOP_COUNT, (double)counted}};
    fb_pool pool = {0};
    fb_exact_outcome outcome;
    bool ok = follow(mechanism, profile, FB_AS_TRUE, &pool, &outcome);
    if (ok)
        witness->ratio = fb_ratio_of_exact_outcome(profile, measure, &outcome);
    fb_pool_free(&pool);
    return ok && (isinf(witness->ratio.value) ||
                  mpq_set_str(witness->exact, witness->ratio.text, 10) == 0 ||
                  fb_fail_system("a witness's ratio has too many digits"));
}

bool fb_check_lie(const fb_hosted *mechanism, const fb_profile *profile, fb_variant variant,
                  bool *pays)
{
    fb_pool pool = {0};
    fb_exact_outcome honest;
    fb_exact_outcome lying;
    mpq_ptr costs = fb_fractions(&pool, 2 * profile->group_count);
    bool ok = costs != NULL && follow(mechanism, profile, FB_AS_TRUE, &pool, &honest) &&
              follow(mechanism, profile, FB_AS_REPORTED, &pool, &lying);
    *pays = true;
    for (size_t i = 0; ok && i < profile->group_count; i++) {
        fb_add_exact_cost(&costs[2 * i], profile, variant, i, &honest);
        fb_add_exact_cost(&costs[2 * i + 1], profile, variant, i, &lying);
        *pays &= !profile->groups[i].lies || mpq_cmp(&costs[2 * i + 1], &costs[2 * i]) < 0;
    }
    fb_pool_free(&pool);
    return ok;
}

static bool keep(fb_witness_search *search, fb_witness witness)
{
    fb_arena *arena = &search->prover->pool->arena;
    fb_profile *profile = &witness.profile;
    profile->groups =
        fb_arena_copy(arena, profile->groups, profile->group_count, sizeof *profile->groups);
    profile->sites =
        fb_arena_copy(arena, profile->sites, profile->site_count, sizeof *profile->sites);
    *search->best = witness;
    return profile->groups != NULL && profile->sites != NULL;
}

bool fb_try_witness(fb_witness_search *search, const fb_profile *profile, fb_objective objective,
                    bool *is_enough)
{
    fb_witness tried = {*profile,
                        {search->measure.variant, objective},
                        .exact = fb_fractions(search->prover->pool, 1)};
    *is_enough = false;
    if (tried.exact == NULL || !fb_may_continue() ||
        !fb_measure_witness(search->prover->mechanism, &tried))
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
