#include "api/command.h"

#include "model/variant.h"
#include "support/names.h"

#include <string.h>

static size_t option_count(const fb_command *command)
{
    size_t count = 0;
    while (count < FB_MOST_OPTIONS && command->options[count].name != NULL)
        count++;
    return count;
}

bool fb_find_command(const char *name, const fb_command **command)
{
    const char *names[FB_MAX_COMMANDS] = {0};
    for (size_t i = 0; i < fb_command_count; i++)
        names[i] = fb_commands[i]->info.name;
    size_t index = 0;
    if (!fb_find_name("command", name, names, fb_command_count, &index))
        return false;
    *command = fb_commands[index];
    return true;
}

static bool find_own_option(const fb_command *command, const char *name, size_t *option)
{
    const char *names[FB_MOST_OPTIONS] = {0};
    size_t count = option_count(command);
    for (size_t i = 0; i < count; i++)
        names[i] = command->options[i].name;
    return fb_find_name("option", name, names, count, option);
}

static bool has_flag(const fb_command *command, const char *name)
{
    for (size_t i = 0; i < option_count(command); i++)
        if (fb_same_name(command->options[i].name, name) && !command->options[i].is_library_only)
            return true;
    return false;
}

bool fb_find_option(const fb_command *command, const char *name, size_t *option)
{
    if (find_own_option(command, name, option))
        return true;
    size_t owners = 0;
    for (size_t i = 0; i < fb_command_count; i++) {
        if (!has_flag(fb_commands[i], name))
            continue;
        if (owners++ == 0)
            fb_fail_input("'%s' has no option --%s; it is an option of", command->info.name, name);
        fb_error_append("%s '%s'", owners > 1 ? "," : "", fb_commands[i]->info.name);
    }
    return false;
}

const char *fb_variant_choice(size_t index)
{
    return index < fb_variant_count ? fb_variants[index]->name : NULL;
}

const fb_command_info *fb_command_at(size_t index)
{
    return index < fb_command_count ? &fb_commands[index]->info : NULL;
}

const fb_option_info *fb_option_at(const char *command, size_t index)
{
    for (size_t i = 0; command != NULL && i < fb_command_count; i++)
        if (strcmp(fb_commands[i]->info.name, command) == 0 && index < option_count(fb_commands[i]))
            return &fb_commands[i]->options[index];
    return NULL;
}
