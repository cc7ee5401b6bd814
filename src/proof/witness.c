#include "proof/witness.h"

#include "hosts/asker.h"
#include "solvers/workspace.h"
#include "support/caller.h"

/* A point such as a third of the way between two agents is rounded when the mechanism runs. */
#define ROUNDING 1e-12

bool fb_witness_exceeds(const fb_witness *witness, mpq_srcptr ratio)
{
    return witness->profile.group_count > 0 &&
           (isinf(witness->ratio.value) || mpq_cmp(witness->exact, ratio) > 0);
}

static bool measure_ratio(const fb_hosted *mechanism, fb_witness *witness)
{
    const fb_profile *profile = &witness->profile;
    fb_asker asker = {.mechanism = mechanism};
    fb_instance *instance = fb_profile_instance(profile, FB_AS_TRUE);
    bool ok = instance != NULL && fb_ask(&asker, instance);
    if (ok)
        witness->ratio = fb_exact_ratio(profile, witness->measure, &asker.outcome);
    fb_asker_free(&asker);
    fb_instance_free(instance);
    return ok && (isinf(witness->ratio.value) ||
                  mpq_set_str(witness->exact, witness->ratio.text, 10) == 0 ||
                  fb_fail_system("a witness's ratio has too many digits"));
}

static bool keep(fb_witness_hunt *hunt, fb_witness witness)
{
    fb_arena *arena = &hunt->inquiry->pool->arena;
    fb_profile *profile = &witness.profile;
    profile->groups =
        fb_arena_copy(arena, profile->groups, profile->group_count, sizeof *profile->groups);
    profile->sites =
        fb_arena_copy(arena, profile->sites, profile->site_count, sizeof *profile->sites);
    *hunt->best = witness;
    return profile->groups != NULL && profile->sites != NULL;
}

bool fb_try_witness(fb_witness_hunt *hunt, const fb_profile *profile, fb_objective objective,
                    bool *is_enough)
{
    fb_witness tried = {*profile,
                        {hunt->measure.variant, objective},
                        .exact = fb_fractions(hunt->inquiry->pool, 1)};
    *is_enough = false;
    if (tried.exact == NULL || !fb_may_continue() ||
        !measure_ratio(hunt->inquiry->mechanism, &tried))
        return false;
    if (hunt->upper != NULL && fb_witness_exceeds(&tried, hunt->upper))
        return tried.ratio.value < mpq_get_d(hunt->upper) * (1 + ROUNDING) ||
               fb_fail_system(
                   "an instance has the ratio %g, which is above the bound that the solver "
                   "confirmed, so nothing is proved; the solver or facbench is at fault",
                   tried.ratio.value);
    *is_enough = fb_witness_exceeds(&tried, hunt->wanted);
    bool is_best =
        hunt->best->profile.group_count == 0 || tried.ratio.value > hunt->best->ratio.value;
    return !(is_best || *is_enough) || keep(hunt, tried);
}
