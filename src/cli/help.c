#include "cli/help.h"

#include "cli/arguments.h"

#include <stdio.h>
#include <string.h>

void fb_write_help(fb_text *out)
{
    fb_text_add(out, "Usage: facbench COMMAND [OPTIONS]\n\n"
                     "Measures how facility location mechanisms behave.\n\nCommands:\n");
    const fb_command_info *command = NULL;
    for (size_t i = 0; (command = fb_command_at(i)) != NULL; i++)
        fb_text_format(out, "  %-8s %.*s\n", command->name, (int)strcspn(command->summary, "\n"),
                       command->summary);
    fb_text_add(
        out,
        "\n'facbench COMMAND --help' shows its options, and 'facbench --version' the version.\n"
        "Exit status: 0 fine, 1 a finding, 2 bad usage or input, 3 the system failed.\n\n"
        "Example:\n  facbench run configs/uniform.yaml\n");
}

static void write_choices(fb_text *out, const fb_option_info *option)
{
    for (size_t i = 0; option->choice(i) != NULL; i++) {
        if (i > 0)
            fb_text_add(out, option->choice(i + 1) == NULL ? " or " : ", ");
        fb_text_add(out, option->choice(i));
    }
}

static void write_option(fb_text *out, const fb_option_info *option)
{
    char letter[] = {'-', option->letter, ',', ' ', '\0'};
    char form[64];
    snprintf(form, sizeof form, "%s--%s %s", option->letter == '\0' ? "" : letter, option->name,
             option->value == NULL ? "" : option->value);
    fb_text_format(out, "  %-22s %s", form, option->help);
    if (option->choice != NULL)
        write_choices(out, option);
    if (option->default_value != NULL)
        fb_text_format(out, " (default: %s)", option->default_value);
    fb_text_add(out, option->repeats ? "; may repeat\n" : "\n");
}

void fb_write_command_help(fb_text *out, const fb_command_info *command)
{
    fb_text_format(out, "Usage: facbench %s %s\n\n%s\n", command->name, command->usage,
                   command->summary);
    for (size_t i = 0; fb_flag_at(command, i) != NULL; i++) {
        fb_text_add(out, i == 0 ? "\nOptions:\n" : "");
        write_option(out, fb_flag_at(command, i));
    }
    fb_text_format(out, "\nExample:\n  %s\n", command->example);
}
