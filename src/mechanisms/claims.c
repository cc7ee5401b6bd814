#include "mechanisms/claims.h"

bool fb_serves_any(fb_model model)
{
    (void)model;
    return true;
}

bool fb_serves(const fb_mechanism *definition, fb_model_spec model)
{
    if (definition->facilities != 0 && definition->facilities != model.facilities)
        return false;
    return definition->serves != NULL ? definition->serves(fb_public_model(model))
                                      : model.facilities == 2 && fb_has_sites(model);
}

/* With one facility, the variants are all the same, and so are distinct and shared sites. */
bool fb_claim_applies(const fb_claim *claim, const fb_instance_spec *spec, fb_variant variant)
{
    fb_model_spec model = spec->model;
    bool is_single = model.facilities == 1;
    unsigned placements = is_single && fb_has_sites(model) ? FB_ON_SITES : 1U << model.placement;
    return model.space == FB_SPACE_LINE && !model.is_obnoxious &&
           (claim->facilities == 0 || claim->facilities == model.facilities) &&
           (claim->placements & placements) != 0 && (is_single || claim->variants >> variant & 1) &&
           (!claim->needs_alike || fb_are_alike(spec));
}

/* `bound` and `truthful` are told no model, so they speak of the first that facbench had. */
static bool plain_claims_apply(const fb_mechanism *definition, fb_model_spec model,
                               fb_variant variant)
{
    return definition->serves != NULL || (fb_same_model(model, FB_USUAL_MODEL) &&
                                          (variant == FB_VARIANT_MAX || variant == FB_VARIANT_SUM));
}

static double ratio_for(const fb_claim *claim, fb_objective objective, size_t agents)
{
    fb_claimed_ratio ratio = objective.kind == FB_OBJECTIVE_SOCIAL ? claim->social
                             : objective.kind == FB_OBJECTIVE_MAX  ? claim->max
                                                                   : (fb_claimed_ratio){0, 0};
    bool is_claimed = ratio.constant != 0 || ratio.per_agent != 0;
    return is_claimed ? fb_larger(ratio.constant + ratio.per_agent * (double)agents, 1) : 0;
}

double fb_claimed_bound(const fb_mechanism *definition, const double *parameters,
                        const fb_instance_spec *spec, fb_measure measure)
{
    double least = 0;
    if (definition->bound != NULL && plain_claims_apply(definition, spec->model, measure.variant))
        least = definition->bound(parameters, measure, spec->agents);
    for (size_t i = 0; i < definition->claim_count; i++) {
        double ratio = ratio_for(&definition->claims[i], measure.objective, spec->agents);
        if (ratio > 0 && fb_claim_applies(&definition->claims[i], spec, measure.variant))
            least = least > 0 ? fb_smaller(least, ratio) : ratio;
    }
    return least;
}
