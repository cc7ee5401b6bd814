#include "cli/options.h"

#include "support/names.h"

#include <stdio.h>
#include <string.h>

static size_t option_count(const fb_command *command)
{
    size_t count = 0;
    while (count < FB_MOST_OPTIONS && command->options[count].name != NULL)
        count++;
    return count;
}

static bool add_word(fb_arena *arena, fb_words *words, const char *word)
{
    const char **added =
        word == NULL ? NULL : fb_arena_push(arena, &words->items, &words->count, sizeof word);
    if (added != NULL)
        *added = word;
    return added != NULL;
}

/* Sets *attached to the value in --name=value or -xvalue, or to NULL. Unlike getopt_long, this
 * takes no abbreviations, which a later option would make ambiguous. */
static bool find_option(const fb_command *command, const char *word, size_t *index,
                        const char **attached)
{
    size_t count = option_count(command);
    char spellings[FB_MOST_OPTIONS][32];
    const char *names[FB_MOST_OPTIONS];
    for (*index = 0; *index < count; ++*index) {
        if (word[1] == command->options[*index].letter) {
            *attached = word[2] == '\0' ? NULL : word + 2;
            return true;
        }
        snprintf(spellings[*index], sizeof spellings[0], "--%s", command->options[*index].name);
        names[*index] = spellings[*index];
    }
    char name[64];
    size_t length = strcspn(word, "=");
    snprintf(name, sizeof name, "%.*s", (int)length, word);
    *attached = word[length] == '=' ? word + length + 1 : NULL;
    return fb_find_name("option", name, names, count, index);
}

static bool take_option(fb_arguments *arguments, int count, char **words, int *next)
{
    size_t index = 0;
    const char *value = NULL;
    if (!find_option(arguments->command, words[(*next)++], &index, &value))
        return false;
    const fb_option *option = &arguments->command->options[index];
    if (option->value == NULL && value != NULL)
        return fb_fail_input("--%s takes no value; write it alone", option->name);
    if (option->value != NULL && value == NULL && *next < count)
        value = words[(*next)++];
    if (option->value != NULL && (value == NULL || value[0] == '\0'))
        return fb_fail_input("--%s needs a value; write --%s %s", option->name, option->name,
                             option->value);
    return add_word(&arguments->arena, &arguments->given[index], value == NULL ? "" : value);
}

bool fb_parse_arguments(const fb_command *command, int count, char **words, fb_arguments *arguments)
{
    *arguments = (fb_arguments){.command = command};
    bool options_ended = false;
    for (int next = 0; next < count;) {
        const char *word = words[next];
        if (options_ended || word[0] != '-' || word[1] == '\0') {
            if (word[0] == '\0')
                return fb_fail_input("an argument is empty; give a path");
            if (!add_word(&arguments->arena, &arguments->operands, words[next++]))
                return false;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
            next++;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            arguments->wants_help = true;
            return true;
        } else if (!take_option(arguments, count, words, &next)) {
            return false;
        }
    }
    size_t operands = arguments->operands.count;
    return (operands >= command->least_operands && operands <= command->most_operands) ||
           fb_fail_input("too %s arguments; usage: facbench %s %s",
                         operands < command->least_operands ? "few" : "many", command->name,
                         command->usage);
}

void fb_write_command_help(fb_text *out, const fb_command *command)
{
    fb_text_format(out, "Usage: facbench %s %s\n\n%s\n", command->name, command->usage,
                   command->summary);
    for (size_t i = 0; i < option_count(command); i++) {
        const fb_option *option = &command->options[i];
        char letter[] = {'-', option->letter, ',', ' ', '\0'};
        char form[64];
        snprintf(form, sizeof form, "%s--%s %s", option->letter == '\0' ? "" : letter, option->name,
                 option->value == NULL ? "" : option->value);
        fb_text_format(out, "%s  %-22s %s", i == 0 ? "\nOptions:\n" : "", form, option->help);
        if (option->default_value != NULL)
            fb_text_format(out, " (default: %s)", option->default_value);
        fb_text_add(out, option->repeats ? "; may repeat\n" : "\n");
    }
    fb_text_format(out, "\nExample:\n  %s\n", command->example);
}

bool fb_is_given(const fb_arguments *arguments, size_t option)
{
    return arguments->given[option].count > 0;
}

const char *fb_option_text(const fb_arguments *arguments, size_t option)
{
    const fb_words *given = &arguments->given[option];
    return given->count > 0 ? given->items[given->count - 1]
                            : arguments->command->options[option].default_value;
}

bool fb_require_option(const fb_arguments *arguments, size_t option)
{
    const fb_option *declared = &arguments->command->options[option];
    return fb_is_given(arguments, option) ||
           fb_fail_input("--%s %s is missing; for example: %s", declared->name, declared->value,
                         arguments->command->example);
}

bool fb_in_option(const fb_arguments *arguments, size_t option, bool ok)
{
    if (!ok && fb_last_error()->status == FB_BAD_INPUT)
        fb_error_prepend("--%s: ", arguments->command->options[option].name);
    return ok;
}

bool fb_option_whole(const fb_arguments *arguments, size_t option, uint64_t min, uint64_t max,
                     uint64_t *value)
{
    const char *text = fb_option_text(arguments, option);
    return text == NULL || fb_in_option(arguments, option, fb_parse_whole(text, min, max, value));
}

bool fb_option_size(const fb_arguments *arguments, size_t option, size_t min, size_t max,
                    size_t *value)
{
    uint64_t whole = *value;
    bool ok = fb_option_whole(arguments, option, min, max, &whole);
    *value = whole;
    return ok;
}

bool fb_option_number(const fb_arguments *arguments, size_t option, double min, double max,
                      double *value)
{
    const char *text = fb_option_text(arguments, option);
    return text == NULL ||
           fb_in_option(arguments, option,
                        fb_parse_number(text, value) &&
                            ((*value >= min && *value <= max) ||
                             fb_fail_input("'%.40s' is out of range; write a number from %g to %g",
                                           text, min, max)));
}

bool fb_option_choice(const fb_arguments *arguments, size_t option, const char *const *names,
                      size_t count, size_t *index)
{
    const char *text = fb_option_text(arguments, option);
    return text == NULL ||
           fb_in_option(arguments, option, fb_find_name("value", text, names, count, index));
}

bool fb_option_list(fb_arguments *arguments, size_t option, fb_words *list)
{
    const char *fallback = fb_option_text(arguments, option);
    fb_words given = fb_is_given(arguments, option) ? arguments->given[option]
                                                    : (fb_words){&fallback, fallback != NULL};
    *list = (fb_words){0};
    for (size_t i = 0; i < given.count; i++) {
        const char *item = given.items[i];
        do {
            size_t length = strcspn(item, ",");
            if (!add_word(&arguments->arena, list,
                          fb_arena_string(&arguments->arena, item, length)))
                return false;
            item += length;
        } while (*item++ != '\0');
    }
    return true;
}
