#include "proof/claims.h"

#include "mechanisms/claims.h"
#include "support/exact_number.h"

bool fb_find_exact_claim(const fb_hosted *mechanism, const fb_instance_spec *spec,
                         fb_measure measure, fb_pool *pool, mpq_srcptr *claim)
{
    mpq_ptr least = fb_fractions(pool, 1);
    *claim = NULL;
    if (least == NULL ||
        (mechanism->own_bound_text != NULL && !fb_parse_exact(mechanism->own_bound_text, least)))
        return false;
    fb_lower_to_claims(least, mechanism->rule, spec, measure);
    *claim = mpq_sgn(least) == 0 ? NULL : least;
    return true;
}
