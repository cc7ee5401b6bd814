#include "hosts/parameters.h"

#include "mechanisms/claims.h"
#include "mechanisms/registry.h"
#include "model/measure.h"
#include "model/objective_parameter.h"
#include "support/caller.h"
#include "support/exact_number.h"
#include "support/names.h"
#include <inttypes.h>
#include <string.h>

bool fb_find_parameter(const fb_mechanism *definition, const char *key, size_t *index)
{
    const char *names[FB_MAX_PARAMETERS + 1];
    size_t count = fb_parameter_count(definition);
    for (size_t i = 0; i < count; i++)
        names[i] = definition->parameters[i].name;
    names[count] = "label"; /* listed for the message; the mechanism has taken it already */
    return fb_find_name("key", key, names, count + 1, index) && *index < count;
}

static bool has_range(const fb_parameter *parameter)
{
    return parameter->min != 0 || parameter->max != 0;
}

void fb_add_parameter_range(fb_text *out, const fb_parameter *parameter)
{
    if (parameter->kind == FB_PARAMETER_VARIANT)
        fb_text_add(out, "any variant");
    else if (parameter->kind == FB_PARAMETER_OBJECTIVE)
        fb_text_add(out, "any objective");
    else
        fb_text_add(out,
                    parameter->kind == FB_PARAMETER_POSITIVE ? "a number above 0" : "a number");
    if (has_range(parameter))
        fb_text_format(out, " from %s to %s", fb_exact_digits(parameter->min).text,
                       fb_exact_digits(parameter->max).text);
}

void fb_add_parameter_value(fb_text *out, const fb_parameter *parameter, double value)
{
    if (parameter->kind == FB_PARAMETER_VARIANT)
        fb_text_add(out, fb_variant_name(value > 0 && value < (double)fb_variant_count
                                             ? (fb_variant)value
                                             : FB_VARIANT_MAX));
    else if (parameter->kind == FB_PARAMETER_OBJECTIVE)
        fb_text_add(out, fb_name_of_objective(fb_objective_of_parameter(value)).text);
    else
        fb_text_add_number(out, value);
}

void fb_add_parameter_of(fb_text *out, const fb_hosted *mechanism, size_t index)
{
    if (mechanism->rule != NULL)
        fb_add_parameter_text(out, mechanism->rule_parameters[index], mechanism->parameters[index]);
    else
        fb_add_parameter_value(out, &mechanism->definition->parameters[index],
                               mechanism->parameters[index]);
}

static bool parse_value(const fb_parameter *parameter, const char *text, double *value)
{
    if (parameter->kind == FB_PARAMETER_VARIANT) {
        fb_variant variant = FB_VARIANT_MAX;
        bool ok = fb_parse_variant(text, &variant);
        *value = variant;
        return ok;
    }
    if (parameter->kind == FB_PARAMETER_OBJECTIVE) {
        fb_objective objective;
        bool ok = fb_parse_objective(text, &objective);
        *value = ok ? fb_parameter_of_objective(objective) : 0;
        return ok;
    }
    if (!fb_parse_number(text, value))
        return false;
    if ((parameter->kind != FB_PARAMETER_POSITIVE || *value > 0) &&
        (!has_range(parameter) || (*value >= parameter->min && *value <= parameter->max)))
        return true;
    fb_text range = {0};
    fb_add_parameter_range(&range, parameter);
    fb_fail_input("%s cannot be %.40s; write %s", parameter->name, text, fb_text_string(&range));
    fb_text_free(&range);
    return false;
}

bool fb_bind_parameters(fb_arena *arena, fb_hosted *mechanism)
{
    const fb_parameter *declared = mechanism->definition->parameters;
    for (size_t i = 0; i < fb_parameter_count(mechanism->definition); i++)
        mechanism->parameters[i] = declared[i].default_value;
    if (mechanism->rule != NULL)
        memcpy(mechanism->rule_parameters, mechanism->rule->defaults,
               sizeof mechanism->rule_parameters);
    for (size_t i = 0; i < mechanism->argument_count; i++) {
        const fb_argument *argument = &mechanism->arguments[i];
        size_t index = 0;
        bool is_declared = fb_find_parameter(mechanism->definition, argument->key, &index);
        bool ok = is_declared ? parse_value(&declared[index], argument->value,
                                            &mechanism->parameters[index])
                              : fb_same_name(argument->key, "bound") &&
                                    fb_parse_bound(argument->value, &mechanism->own_bound);
        if (ok && is_declared && mechanism->rule != NULL)
            ok = fb_parse_parameter_value(arena, argument->value,
                                          &mechanism->rule_parameters[index]);
        if (!ok) {
            fb_error_locate(argument->where);
            return false;
        }
    }
    return true;
}

double fb_declared_bound(const fb_hosted *mechanism, const fb_instance_spec *spec,
                         fb_measure measure)
{
    if (mechanism->rule == NULL)
        return mechanism->definition == NULL
                   ? 0
                   : fb_claimed_bound(mechanism->definition, mechanism->parameters, spec, measure);
    mpq_t least;
    mpq_init(least);
    fb_lower_to_claims(least, mechanism->rule, spec, measure);
    double bound = fb_double_of(least);
    mpq_clear(least);
    return bound;
}

static bool bind_rule(fb_arena *arena, fb_hosted *mechanism, bool is_for_proof)
{
    fb_rule *rule = mechanism->rule;
    mpq_srcptr values[FB_MAX_PARAMETERS];
    bool are_defaults = true;
    for (size_t i = 0; i < fb_parameter_count(&rule->definition); i++) {
        fb_parameter_value given = mechanism->rule_parameters[i];
        values[i] = is_for_proof ? given.in_proofs : given.in_runs;
        are_defaults &= mpq_equal(values[i], is_for_proof ? rule->defaults[i].in_proofs
                                                          : rule->defaults[i].in_runs) != 0;
    }
    if (!are_defaults && !fb_read_claims(arena, values, rule))
        return false;
    fb_compiled_rule *bound = fb_arena_allocate(arena, FB_MAX_FACILITIES + 1, sizeof *bound);
    mechanism->compiled_rules = bound;
    for (size_t count = 1; bound != NULL && count <= FB_MAX_FACILITIES; count++)
        if ((rule->definition.facilities == 0 || rule->definition.facilities == count) &&
            !fb_compile_rule(arena, rule, values, count, &bound[count]))
            return false;
    return bound != NULL;
}

bool fb_bind_with_rule(fb_arena *arena, fb_hosted *mechanism)
{
    return fb_bind_parameters(arena, mechanism) &&
           (mechanism->rule == NULL || bind_rule(arena, mechanism, false));
}

bool fb_bind_for_proof(fb_arena *arena, fb_hosted *mechanism)
{
    if (mechanism->rule == NULL)
        return true;
    for (size_t i = 0; i < fb_parameter_count(mechanism->definition); i++) {
        const char *name = mechanism->definition->parameters[i].name;
        fb_parameter_value value = mechanism->rule_parameters[i];
        if (!fb_is_short(value.in_proofs))
            return fb_fail_input("the parameter %s of '%s' is no fraction of at most 18 digits; "
                                 "write a simpler one",
                                 name, mechanism->label);
        if (!mpq_equal(value.in_proofs, value.in_runs))
            fb_notify("the proof takes the parameter %s as typed, but other commands take so long "
                      "a decimal for %ld/%ld; write it as a fraction for all to agree",
                      name, mpz_get_si(mpq_numref(value.in_runs)),
                      mpz_get_si(mpq_denref(value.in_runs)));
    }
    return bind_rule(arena, mechanism, true);
}
