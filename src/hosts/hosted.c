#include "hosts/hosted.h"

#include "mechanisms/claims.h"
#include "mechanisms/registry.h"
#include "solvers/optimum.h"
#include "support/number.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

bool fb_hosted_load(fb_arena *arena, fb_hosted *mechanism)
{
    return mechanism->host->load == NULL || mechanism->host->load(arena, mechanism);
}

void fb_hosted_unload(fb_hosted *mechanism)
{
    if (mechanism->host != NULL && mechanism->host->unload != NULL)
        mechanism->host->unload(mechanism);
}

fb_copy_name fb_copy_of_rule(const fb_hosted *mechanism)
{
    fb_copy_name name = {""};
    if (mechanism->host == &fb_host_rule)
        snprintf(name.text, sizeof name.text, "inputs/rule-%016" PRIx64 ".yaml",
                 mechanism->rule->digest);
    return name;
}

bool fb_parse_bound(const char *text, double *bound)
{
    return fb_parse_number(text, bound) &&
           ((*bound >= 1 && *bound < 1e100) ||
            fb_fail_input("no ratio is below 1; write a bound from 1 to 1e99"));
}

double fb_hosted_bound(const fb_hosted *mechanism, const fb_instance_spec *spec, fb_measure measure)
{
    double bound =
        mechanism->host->bound == NULL ? 0 : mechanism->host->bound(mechanism, spec, measure);
    bound = bound > 0 && bound < 1e100 ? bound : 0;
    return bound == 0 || mechanism->own_bound == 0 ? bound + mechanism->own_bound
                                                   : fmin(bound, mechanism->own_bound);
}

bool fb_exceeds_bound(double ratio, double bound)
{
    return bound > 0 && ratio > bound * (1 + 1e-9);
}

bool fb_own_measure(const fb_hosted *mechanism, fb_measure *measure)
{
    if (mechanism->definition != fb_built_in_optimal.definition)
        return false;
    *measure = fb_measure_of_optimal(mechanism->parameters);
    return true;
}

static bool check_rule_applies(const fb_hosted *mechanism, const fb_model_spec *model)
{
    const fb_compiled_rule *rule = &mechanism->compiled_rules[model->facilities];
    if (fb_check_rule_applies(rule, model) &&
        (!model->is_weighted || fb_check_coverage(mechanism->rule, rule, true)))
        return true;
    fb_error_append(" (mechanism '%.200s')", mechanism->label);
    return false;
}

static bool check_sees_model(const fb_hosted *mechanism, const fb_model_spec *model)
{
    const fb_mechanism *definition = mechanism->definition;
    bool sees_weights = definition != NULL ? definition->sees_weights : mechanism->sees_weights;
    if (model->is_weighted && !sees_weights && mechanism->host->weights_advice != NULL)
        return fb_fail_at(mechanism->where,
                          "the agents have weights, which mechanism '%.200s' may not see; %s",
                          mechanism->label, mechanism->host->weights_advice);
    return definition == NULL || !definition->needs_prediction || model->has_prediction ||
           fb_fail_at(mechanism->where, "mechanism '%.200s' " FB_NEEDS_PREDICTION,
                      mechanism->label);
}

bool fb_check_serves_space(const fb_hosted *mechanism, const fb_instance_spec *spec)
{
    const fb_mechanism *definition = mechanism->definition;
    if (definition == NULL || mechanism->rule != NULL)
        return true;
    unsigned spaces = definition->spaces == 0 ? 1U << FB_SPACE_LINE : definition->spaces;
    if (!(spaces >> spec->model.space & 1))
        return fb_fail_at(
            mechanism->where, "mechanism '%.200s' does not apply %s; %s%s", mechanism->label,
            fb_space_of(&spec->model)->phrase,
            mechanism->host->is_users_code ? "a plug-in says in .spaces where it does" : "use it ",
            mechanism->host->is_users_code ? "" : fb_spaces[__builtin_ctz(spaces)]->phrase);
    return (fb_allowed_count(mechanism, spec->agents) == spec->agents &&
            (fb_allowed_count(mechanism, 2) == 2 || !spec->model.is_weighted)) ||
           fb_fail_at(mechanism->where,
                      "mechanism '%.200s' needs an odd number of agents without weights; "
                      "give it that, or use another",
                      mechanism->label);
}

bool fb_check_applies(const fb_hosted *mechanism, const fb_instance_spec *spec)
{
    const fb_mechanism *definition = mechanism->definition;
    fb_measure measure;
    if (!fb_check_serves_space(mechanism, spec) || !check_sees_model(mechanism, &spec->model))
        return false;
    if (definition == NULL)
        return true;
    if (fb_serves(definition, spec->model) && mechanism->rule != NULL &&
        !check_rule_applies(mechanism, &spec->model))
        return false;
    if (fb_serves(definition, spec->model))
        return !fb_own_measure(mechanism, &measure) || fb_check_solvable(*spec, measure);
    if (mechanism->host == &fb_host_rule)
        return fb_fail_at(mechanism->where,
                          "mechanism '%.200s' does not apply to %s; its rule places %zu, so set "
                          "'facilities' to that, or change its steps",
                          mechanism->label, fb_name_of_model(spec->model).text,
                          definition->facilities);
    return fb_fail_at(mechanism->where, "mechanism '%.200s' does not apply to %s; %s",
                      mechanism->label, fb_name_of_model(spec->model).text,
                      mechanism->host->is_users_code
                          ? "a plug-in says in .serves which models it can decide"
                          : "'facbench list' shows which do");
}

double fb_lottery_size(const fb_hosted *mechanism, const fb_instance_spec *spec)
{
    unsigned power = mechanism->definition == NULL ? 0 : mechanism->definition->lottery_power;
    double size = pow((double)spec->agents, power);
    /* An agent's layout changes only a few times from one site to the next. */
    double on_sites = (double)(FB_CLASS_COUNT * spec->model.facilities * spec->sites);
    return power == 1 && fb_has_sites(spec->model) ? fmin(size, on_sites) : size;
}

bool fb_check_lottery_size(const fb_hosted *mechanism, fb_instance_spec spec, double positions)
{
    spec.agents = (size_t)positions;
    double size = fb_lottery_size(mechanism, &spec);
    return size <= FB_MOST_CHANCES || mechanism->host->is_users_code ||
           fb_fail_at(
               mechanism->where,
               "mechanism '%.200s' would answer with a lottery of about %.3g layouts, above the "
               "limit of %s; use fewer agents",
               mechanism->label, size, fb_grouped_digits(FB_MOST_CHANCES).text);
}

bool fb_is_published(const fb_hosted *mechanism, double bound)
{
    return mechanism->host == &fb_host_built_in && bound != mechanism->own_bound;
}
