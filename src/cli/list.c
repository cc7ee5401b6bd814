#include "cli/commands.h"
#include "external/parameters.h"
#include "mechanisms/registry.h"
#include "sampling/distribution.h"

static void list_mechanism(fb_text *out, const fb_mechanism *mechanism)
{
    fb_text_format(out, "  %-21s %s\n%24s%s\n%24sbounds: %s\n", mechanism->name, mechanism->summary,
                   "", mechanism->truthful ? "truthful" : "not truthful", "",
                   mechanism->bound_summary == NULL ? "none" : mechanism->bound_summary);
    for (size_t i = 0; i < fb_parameter_count(mechanism); i++) {
        const fb_parameter *parameter = &mechanism->parameters[i];
        fb_text_format(out, "%24s%s=", "", parameter->name);
        fb_add_parameter_value(out, parameter, parameter->default_value);
        fb_text_add(out, " (");
        fb_add_parameter_range(out, parameter);
        fb_text_format(out, ")\n%26s%s\n", "", parameter->help);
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

static bool run(fb_arguments *arguments, fb_text *out)
{
    (void)arguments;
    fb_text_add(out, "Mechanisms (NAME or NAME:key=value,key=value; defaults are shown)\n");
    for (size_t i = 0; i < fb_built_in_count; i++)
        list_mechanism(out, fb_built_ins[i]);
    fb_text_add(
        out,
        "  plugin                your own, in a shared library: path=FILE, and its parameters\n"
        "  command               your own, as a program: run=COMMAND, timeout=10 (seconds)\n"
        "\nDistributions\n");
    for (size_t i = 0; i < fb_distribution_type_count; i++)
        list_distribution(out, fb_distribution_types[i]);
    fb_text_add(
        out,
        "\nVariants\n"
        "  max                   an agent pays the distance to the farthest facility she approves\n"
        "  sum                   an agent pays the total distance to the facilities she approves\n"
        "\nObjectives\n"
        "  social                the sum of all agents' costs\n"
        "  max                   the largest cost\n"
        "  top-K                 the sum of the K largest costs, as in top-3\n"
        "  top-P%                the same for P percent of the agents, rounded up, as in "
        "top-10%\n");
    return true;
}

const fb_command fb_list_command = {
    .name = "list",
    .usage = "",
    .summary = "List mechanisms, distributions and objectives, with parameters and bounds.",
    .example = "facbench list",
    .run = run,
};
