#include "proof/claims.h"

#include "mechanisms/claims.h"
#include "support/exact_number.h"

static bool lower_to(const fb_exact_claim *typed, size_t agents, fb_pool *pool, mpq_srcptr *least)
{
    mpq_ptr ratio = fb_fractions(pool, 1);
    if (ratio == NULL)
        return false;
    if (typed->per_agent != NULL) {
        mpq_set_ui(ratio, agents, 1);
        mpq_mul(ratio, ratio, typed->per_agent);
    }
    if (typed->constant != NULL)
        mpq_add(ratio, ratio, typed->constant);
    if (mpq_cmp_ui(ratio, 1, 1) < 0)
        mpq_set_ui(ratio, 1, 1);
    if (*least == NULL || mpq_cmp(ratio, *least) < 0)
        *least = ratio;
    return true;
}

bool fb_find_exact_claim(const fb_hosted *mechanism, const fb_instance_spec *spec,
                         fb_measure measure, fb_pool *pool, mpq_srcptr *claim)
{
    *claim = NULL;
    if (mechanism->own_bound_text != NULL) {
        mpq_ptr own = fb_fractions(pool, 1);
        if (own == NULL || !fb_parse_exact(mechanism->own_bound_text, own))
            return false;
        *claim = own;
    }
    bool is_social = measure.objective.kind == FB_OBJECTIVE_SOCIAL;
    if (!is_social && measure.objective.kind != FB_OBJECTIVE_MAX)
        return true;
    for (size_t i = 0; i < mechanism->definition->claim_count; i++) {
        const fb_claim *stated = &mechanism->definition->claims[i];
        const fb_exact_claims *typed = &mechanism->rule->exact_claims[i];
        fb_claimed_ratio ratio = is_social ? stated->social : stated->max;
        if ((ratio.constant != 0 || ratio.per_agent != 0) &&
            fb_claim_applies(stated, spec, measure.variant) &&
            !lower_to(is_social ? &typed->social : &typed->max, spec->agents, pool, claim))
            return false;
    }
    return true;
}
