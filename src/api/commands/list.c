#include "api/command.h"
#include "api/options.h"
#include "api/result.h"
#include "hosts/parameters.h"
#include "mechanisms/registry.h"
#include "render/claim_text.h"
#include "sampling/distribution.h"
#include "support/names.h"

enum { RULE };

static void list_entry(fb_text *out, const char *name, const char *summary)
{
    if (summary != NULL)
        fb_text_format(out,
                       strlen(name) > 21 ? "  %s\n                        %s\n" : "  %-21s %s\n",
                       name, summary);
}

static void list_mechanism(fb_text *out, const fb_mechanism *definition, const fb_rule *rule)
{
    list_entry(out, definition->name, definition->summary);
    fb_write_claims(out, definition, rule, 24);
    for (size_t i = 0; i < fb_parameter_count(definition); i++) {
        const fb_parameter *parameter = &definition->parameters[i];
        fb_text_format(out, "%24s%s=", "", parameter->name);
        fb_add_parameter_value(out, parameter, parameter->default_value);
        fb_text_add(out, " (");
        fb_add_parameter_range(out, parameter);
        fb_text_add(out, ")\n");
        if (parameter->help != NULL)
            fb_text_format(out, "%26s%s\n", "", parameter->help);
    }
}

static void list_distribution(fb_text *out, const fb_distribution_type *type)
{
    size_t count = fb_distribution_parameter_count(type);
    fb_text_format(out, "  %-21s %s\n", type->name, type->summary);
    for (size_t i = 0; i < count; i++) {
        const fb_distribution_parameter *parameter = &type->parameters[i];
        fb_text_format(out, "%*s%s", i == 0 ? 24 : 0, i == 0 ? "" : ", ", parameter->name);
        if (!isnan(parameter->default_value))
            fb_text_format(out, "=%s", fb_exact_digits(parameter->default_value).text);
    }
    fb_text_add(out, count > 0 ? "\n" : "");
}

static bool print_rule(const char *name, fb_text *out)
{
    const char *names[FB_MAX_BUILT_INS] = {0};
    for (size_t i = 0; i < fb_built_in_count; i++)
        names[i] = fb_built_ins[i]->name;
    size_t index = 0;
    if (!fb_find_name("mechanism", name, names, fb_built_in_count, &index))
        return false;
    if (fb_built_ins[index]->rule_text == NULL)
        return fb_fail_input("no rule file can express %s, so it is written in C", names[index]);
    fb_text_add(out, fb_built_ins[index]->rule_text);
    return true;
}

static bool run(fb_request *request, fb_result *result)
{
    fb_text *out = &result->text;
    if (fb_is_given(request, RULE))
        return fb_in_option(request, RULE, print_rule(fb_option_text(request, RULE), out));
    fb_text_add(out, "Mechanisms (NAME or NAME:key=value,key=value; defaults are shown)\n");
    for (size_t i = 0; i < fb_built_in_count; i++) {
        fb_rule *rule = NULL;
        const fb_mechanism *definition = fb_define_built_in(&result->arena, fb_built_ins[i], &rule);
        if (definition == NULL)
            return false;
        list_mechanism(out, definition, rule);
    }
    for (size_t i = 0; i < fb_host_count; i++)
        list_entry(out, fb_hosts[i]->name, fb_hosts[i]->summary);
    fb_text_add(out, "\nDistributions\n");
    for (size_t i = 0; i < fb_distribution_type_count; i++)
        list_distribution(out, fb_distribution_types[i]);
    fb_text_add(out, "\nSpaces\n");
    for (size_t i = 0; i < fb_space_count; i++)
        list_entry(out, fb_spaces[i]->name, fb_spaces[i]->summary);
    fb_text_add(out, "\nPlacements\n");
    for (size_t i = 0; i < fb_placement_count; i++)
        list_entry(out, fb_placements[i]->name, fb_placements[i]->summary);
    fb_text_add(out, "\nVariants\n");
    for (size_t i = 0; i < fb_variant_count; i++)
        list_entry(out, fb_variants[i]->name, fb_variants[i]->summary);
    fb_text_add(out, "\nObjectives\n");
    for (size_t i = 0; i < fb_objective_count; i++)
        list_entry(out, fb_objectives[i]->name, fb_objectives[i]->summary);
    return true;
}

const fb_command fb_command_list = {
    .info = {.name = "list",
             .usage = "[--rule NAME]",
             .summary =
                 "List mechanisms, distributions and objectives, with parameters and bounds.",
             .example = "facbench list"},
    .options = {[RULE] = {"rule", "NAME", "print this built-in's rule file"}},
    .run = run,
};
