#include "cli/arguments.h"

#include "support/memory.h"
#include "support/names.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    fb_arena arena;
    const char **items;
    size_t count;
} name_list;

static bool add_name(name_list *names, const char *prefix, const char *name)
{
    const char **added = fb_arena_push(&names->arena, &names->items, &names->count, sizeof name);
    return added != NULL && (*added = fb_arena_format(&names->arena, "%s%s", prefix, name)) != NULL;
}

bool fb_command_named(const char *name, const fb_command_info **command)
{
    name_list names = {0};
    size_t index = 0;
    bool ok = true;
    while (ok && fb_command_at(names.count) != NULL)
        ok = add_name(&names, "", fb_command_at(names.count)->name);
    ok = ok && fb_find_name("command", name, names.items, names.count, &index);
    fb_arena_free(&names.arena);
    *command = fb_command_at(index);
    return ok;
}

const fb_option_info *fb_flag_at(const fb_command_info *command, size_t index)
{
    const fb_option_info *option = NULL;
    for (size_t i = 0; (option = fb_option_at(command->name, i)) != NULL; i++)
        if (!option->is_library_only && index-- == 0)
            break;
    return option;
}

static bool is_any_commands_flag(const char *name)
{
    const fb_option_info *option = NULL;
    for (size_t k = 0; fb_command_at(k) != NULL; k++)
        for (size_t i = 0; (option = fb_flag_at(fb_command_at(k), i)) != NULL; i++)
            if (fb_starts_with(name, "--") && fb_same_name(name + 2, option->name))
                return true;
    return false;
}

/* Unlike getopt_long, this takes no abbreviations, which a later option would make ambiguous. */
static const fb_option_info *find_long_flag(const fb_arguments *arguments, const char *name)
{
    const fb_command_info *command = arguments->command;
    name_list names = {0};
    size_t index = 0;
    bool ok = true;
    while (ok && fb_flag_at(command, names.count) != NULL)
        ok = add_name(&names, "--", fb_flag_at(command, names.count)->name);
    ok = ok && fb_find_name("option", name, names.items, names.count, &index);
    fb_arena_free(&names.arena);
    /* The library refuses it too, and says which commands have it. */
    if (!ok && fb_last_error()->status == FB_BAD_INPUT && is_any_commands_flag(name) &&
        fb_request_set(arguments->request, name + 2, NULL) != FB_OK)
        return NULL;
    return ok ? fb_flag_at(command, index) : NULL;
}

/* Sets *attached to the value in --name=value or -xvalue, or to NULL. NULL on failure. */
static const fb_option_info *find_flag(const fb_arguments *arguments, const char *word,
                                       const char **attached)
{
    const fb_option_info *option = NULL;
    for (size_t i = 0; (option = fb_flag_at(arguments->command, i)) != NULL; i++)
        if (word[1] == option->letter) {
            *attached = word[2] == '\0' ? NULL : word + 2;
            return option;
        }
    char name[64];
    size_t length = strcspn(word, "=");
    snprintf(name, sizeof name, "%.*s", (int)length, word);
    *attached = word[length] == '=' ? word + length + 1 : NULL;
    return find_long_flag(arguments, name);
}

/* A value that may be left out is taken only if it is one of the choices. */
static bool takes_as_value(const fb_option_info *option, const char *word)
{
    bool is_choice = false;
    if (option->value == NULL || option->value[0] != '[')
        return option->value != NULL;
    for (size_t i = 0; option->choice(i) != NULL; i++)
        is_choice |= strcmp(option->choice(i), word) == 0;
    return is_choice;
}

static bool take_option(fb_arguments *arguments, int count, char **words, int *next)
{
    const char *value = NULL;
    const fb_option_info *option = find_flag(arguments, words[(*next)++], &value);
    if (option == NULL)
        return false;
    if (value == NULL && *next < count && takes_as_value(option, words[*next]))
        value = words[(*next)++];
    arguments->is_quiet |= strcmp(option->name, "quiet") == 0;
    return fb_request_set(arguments->request, option->name, value) == FB_OK;
}

bool fb_parse_arguments(int count, char **words, fb_arguments *arguments)
{
    *arguments = (fb_arguments){0};
    if (!fb_command_named(words[0], &arguments->command) ||
        fb_request_create(arguments->command->name, &arguments->request) != FB_OK)
        return false;
    bool options_ended = false;
    for (int next = 1; next < count && !arguments->wants_help;) {
        const char *word = words[next];
        if (options_ended || word[0] != '-' || word[1] == '\0') {
            if (fb_request_add_input(arguments->request, words[next++]) != FB_OK)
                return false;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
            next++;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            arguments->wants_help = true;
        } else if (!take_option(arguments, count, words, &next)) {
            return false;
        }
    }
    return true;
}
