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
static bool is_in_scope(const fb_claim *claim, const fb_instance_spec *spec, fb_variant variant)
{
    fb_model_spec model = spec->model;
    bool is_single = model.facilities == 1;
    unsigned placements = is_single && fb_has_sites(model) ? FB_ON_SITES : 1U << model.placement;
    return (claim->facilities == 0 || claim->facilities == model.facilities) &&
           (claim->placements & placements) != 0 && (is_single || claim->variants >> variant & 1) &&
           (!claim->needs_alike || fb_are_alike(spec));
}

/* Before the third interface, every objective was a sum of the largest costs. */
static bool knows_objective(const fb_mechanism *definition, fb_objective objective)
{
    return definition->interface_version >= 3 || !fb_has_formula(objective);
}

/* `bound` and `truthful` are told no model, so they speak of the first that facbench had. */
static bool plain_claims_apply(const fb_mechanism *definition, fb_model_spec model,
                               fb_variant variant)
{
    return definition->serves != NULL || (fb_same_model(model, FB_USUAL_MODEL) &&
                                          (variant == FB_VARIANT_MAX || variant == FB_VARIANT_SUM));
}

static double ratio_for(const fb_claim *claim, fb_objective objective, const fb_instance_spec *spec)
{
    fb_claimed_ratio ratio = objective.kind == FB_OBJECTIVE_SOCIAL ? claim->social
                             : objective.kind == FB_OBJECTIVE_MAX  ? claim->max
                                                                   : (fb_claimed_ratio){0, 0};
    bool is_claimed = ratio.per_agent != 0 ? !spec->model.is_weighted : ratio.constant != 0;
    return is_claimed ? fb_larger(ratio.constant + ratio.per_agent * (double)spec->agents, 1) : 0;
}

double fb_claimed_bound(const fb_mechanism *definition, const double *parameters,
                        const fb_instance_spec *spec, fb_measure measure)
{
    double least = 0;
    if (spec->model.is_obnoxious) /* which its claims cannot speak of */
        return 0;
    if (definition->bound != NULL && knows_objective(definition, measure.objective) &&
        plain_claims_apply(definition, spec->model, measure.variant))
        least = definition->bound(parameters, measure, spec->agents);
    for (size_t i = 0; i < definition->claim_count; i++) {
        double ratio = ratio_for(&definition->claims[i], measure.objective, spec);
        if (ratio > 0 && fb_is_on_line(&spec->model) &&
            is_in_scope(&definition->claims[i], spec, measure.variant))
            least = least > 0 ? fb_smaller(least, ratio) : ratio;
    }
    return least;
}

/* One that grows with the number of agents says nothing of weighted ones. */
static bool speaks_of(const fb_rule_claim *claim, const fb_stated_ratio *ratio,
                      const fb_instance_spec *spec, fb_measure measure)
{
    fb_claim scope = claim->scope;
    scope.variants = ratio->variants;
    return claim->is_obnoxious == spec->model.is_obnoxious &&
           claim->spaces >> spec->model.space & 1 && is_in_scope(&scope, spec, measure.variant) &&
           (ratio->key == NULL || fb_same_objective(ratio->objective, measure.objective)) &&
           (ratio->kind != FB_CONSISTENCY || fb_has_exact_prediction(&spec->model)) &&
           (ratio->per_agent == NULL || !spec->model.is_weighted);
}

static void set_value(mpq_ptr value, const fb_stated_ratio *ratio, size_t agents)
{
    mpq_set_ui(value, ratio->per_agent == NULL ? 0 : agents, 1);
    if (ratio->per_agent != NULL)
        mpq_mul(value, value, ratio->per_agent);
    if (ratio->constant != NULL)
        mpq_add(value, value, ratio->constant);
    if (mpq_cmp_ui(value, 1, 1) < 0)
        mpq_set_ui(value, 1, 1);
}

void fb_lower_to_claims(mpq_ptr least, const fb_rule *rule, const fb_instance_spec *spec,
                        fb_measure measure)
{
    mpq_t value;
    mpq_init(value);
    for (const fb_rule_claim *claim = rule->claims; claim < rule->claims + rule->claim_count;
         claim++)
        for (size_t i = 0; i < claim->ratio_count; i++) {
            set_value(value, &claim->ratios[i], spec->agents);
            if (speaks_of(claim, &claim->ratios[i], spec, measure) &&
                (mpq_sgn(least) == 0 || mpq_cmp(value, least) < 0))
                mpq_set(least, value);
        }
    mpq_clear(value);
}

bool fb_is_for_obnoxious(const fb_rule *rule)
{
    return rule != NULL && rule->claim_count > 0 && rule->claims[0].is_obnoxious;
}
