#include "hosts/spelling.h"

#include "formats/fields.h"
#include "formats/quote.h"
#include "hosts/parameters.h"
#include "mechanisms/registry.h"
#include "support/file.h"
#include "support/names.h"
#include "support/number.h"

#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

enum { DEFAULT_TIMEOUT = 10, MOST_ARGUMENTS = 64 };

static bool find_mechanism(fb_arena *arena, const char *name, fb_hosted *mechanism)
{
    const char *names[FB_MAX_BUILT_INS + FB_MAX_HOSTS];
    const fb_host *hosts[FB_MAX_BUILT_INS + FB_MAX_HOSTS];
    size_t count = 0;
    for (; count < fb_built_in_count; count++) {
        names[count] = fb_built_ins[count]->name;
        hosts[count] = &fb_host_built_in;
    }
    for (size_t i = 0; i < fb_host_count; i++) {
        const fb_host *host = fb_hosts[i];
        if (host->summary != NULL || (host->name != NULL && strcmp(host->name, name) == 0)) {
            names[count] = host->name;
            hosts[count++] = host;
        }
    }
    size_t index = 0;
    if (fb_is_yaml_name(name)) {
        mechanism->name = mechanism->path = name;
        mechanism->host = &fb_host_rule;
        return true;
    }
    if (strpbrk(name, "./") != NULL)
        return fb_fail_input("'%.60s' is no mechanism; for your own, name a rule file that ends in "
                             ".yaml, or write plugin:path=FILE or command:run=COMMAND",
                             name);
    if (!fb_find_name("mechanism", name, names, count, &index))
        return false;
    mechanism->name = names[index];
    mechanism->host = hosts[index];
    if (index >= fb_built_in_count)
        return true;
    mechanism->built_in = fb_built_ins[index];
    mechanism->definition = fb_define_built_in(arena, fb_built_ins[index], &mechanism->rule);
    return mechanism->definition != NULL;
}

static char *trimmed(fb_arena *arena, const char *text, size_t length)
{
    for (; length > 0 && *text == ' '; length--)
        text++;
    while (length > 0 && text[length - 1] == ' ')
        length--;
    return fb_arena_string(arena, text, length);
}

/* A value runs to the next ",key=", so that a path or a command may hold commas. */
static const char *end_of_value(const char *value)
{
    for (const char *comma = value; (comma = strchr(comma, ',')) != NULL; comma++) {
        const char *key = comma + 1 + strspn(comma + 1, " ");
        size_t length = strcspn(key, "=,/ '\"");
        if (length > 0 && key[length + strspn(key + length, " ")] == '=')
            return comma;
    }
    return value + strlen(value);
}

/* ":FILE:FUNCTION" is short for ":path=FILE,function=FUNCTION". */
static bool read_function_name(fb_arena *arena, const char **cursor, fb_hosted *mechanism)
{
    const char *file = *cursor + (**cursor == ':');
    const char *end = end_of_value(file);
    const char *function = end;
    while (function > file && function[-1] != ':')
        function--;
    if (function == file || memchr(file, '=', (size_t)(end - file)) != NULL)
        return true;
    fb_argument path = {"path", trimmed(arena, file, (size_t)(function - 1 - file)),
                        mechanism->where};
    fb_argument name = {"function", trimmed(arena, function, (size_t)(end - function)),
                        mechanism->where};
    *cursor = end;
    return path.value != NULL && name.value != NULL && fb_hosted_set(arena, mechanism, path) &&
           fb_hosted_set(arena, mechanism, name);
}

/* Up to the first colon, unless a longer start of the text names a rule file that exists. */
static size_t name_length(const char *text, const char *directory)
{
    size_t first = strcspn(text, ":");
    for (size_t length = strlen(text); length > first; length--) {
        char path[PATH_MAX];
        if ((text[length] == ':' || text[length] == '\0') &&
            snprintf(path, sizeof path, "%s/%.*s", text[0] == '/' ? "" : directory, (int)length,
                     text) < PATH_MAX &&
            fb_is_yaml_name(path) && fb_path_exists(path))
            return length;
    }
    return first;
}

bool fb_hosted_start(fb_arena *arena, const char *text, fb_location where, const char *directory,
                     fb_hosted *mechanism)
{
    *mechanism = (fb_hosted){.where = where, .directory = directory, .timeout = DEFAULT_TIMEOUT};
    const char *cursor = text + name_length(text, directory);
    const char *name = trimmed(arena, text, (size_t)(cursor - text));
    if (name == NULL || !find_mechanism(arena, name, mechanism)) {
        fb_error_locate(where);
        return false;
    }
    if (mechanism->host == &fb_host_python && !read_function_name(arena, &cursor, mechanism))
        return false;
    while (*cursor != '\0') {
        const char *key = cursor + 1;
        const char *equals = strchr(key, '=');
        if (equals == NULL)
            return fb_fail_at(where, "'%.60s' has no value; write %s:key=value,key=value", key,
                              mechanism->name);
        cursor = end_of_value(equals + 1);
        fb_argument argument = {trimmed(arena, key, (size_t)(equals - key)),
                                trimmed(arena, equals + 1, (size_t)(cursor - equals - 1)), where};
        if (argument.key == NULL || argument.value == NULL ||
            !fb_hosted_set(arena, mechanism, argument))
            return false;
    }
    return true;
}

bool fb_hosted_add_word(fb_arena *arena, fb_hosted *mechanism, const char *word)
{
    /* The array always holds one more entry than there are words: the closing NULL. */
    size_t entries = mechanism->word_count == 0 ? 0 : mechanism->word_count + 1;
    while (word != NULL && entries < mechanism->word_count + 2)
        if (fb_arena_push(arena, &mechanism->words, &entries, sizeof *mechanism->words) == NULL)
            return false;
    if (word != NULL)
        mechanism->words[mechanism->word_count++] = word;
    return word != NULL;
}

bool fb_hosted_list_file(fb_arena *arena, fb_hosted *mechanism, const char *name)
{
    const char **added =
        fb_arena_push(arena, &mechanism->listed, &mechanism->listed_count, sizeof name);
    if (added != NULL)
        *added = name;
    mechanism->lists_files = true;
    return added != NULL;
}

bool fb_hosted_set(fb_arena *arena, fb_hosted *mechanism, fb_argument argument)
{
    if (!isalpha((unsigned char)argument.key[0]) || strpbrk(argument.key, ".:#\"'\n") != NULL)
        return fb_fail_at(argument.where, "'%.60s' cannot name a parameter; write a word",
                          argument.key);
    for (size_t i = 0; i < mechanism->argument_count; i++)
        if (fb_same_name(mechanism->arguments[i].key, argument.key))
            return fb_fail_at(argument.where, "'%.60s' is given twice; keep one", argument.key);
    if (mechanism->argument_count == MOST_ARGUMENTS)
        return fb_fail_at(argument.where, "too many parameters; a mechanism has at most %d",
                          FB_MAX_PARAMETERS);
    fb_argument *added =
        fb_arena_push(arena, &mechanism->arguments, &mechanism->argument_count, sizeof argument);
    if (added != NULL)
        *added = argument;
    return added != NULL;
}

/* A plug-in may have a parameter of this name, which shows only once it is loaded. */
static bool is_own_bound(const fb_hosted *mechanism, const char *key)
{
    return mechanism->host != &fb_host_plugin && fb_same_name(key, "bound");
}

static void add_default_label(fb_text *label, const fb_hosted *mechanism)
{
    const fb_node *own_name = fb_field(mechanism->inline_rule, "name");
    fb_text_add(label, own_name != NULL ? own_name->text : mechanism->name);
    char separator = ':';
    for (size_t i = 0; i < mechanism->word_count; i++, separator = ',')
        fb_text_format(label, "%s%s", i == 0 ? ":run=" : " ", mechanism->words[i]);
    for (size_t i = 0; i < mechanism->argument_count; i++) {
        const fb_argument *argument = &mechanism->arguments[i];
        const char *key = argument->key;
        size_t index = 0;
        if (fb_same_name(key, "directory") || fb_same_name(key, "digest") ||
            fb_same_name(key, "label") || fb_same_name(key, "tex_label") ||
            is_own_bound(mechanism, key))
            continue;
        if (mechanism->definition != NULL && fb_find_parameter(mechanism->definition, key, &index))
            key = mechanism->definition->parameters[index].name;
        fb_text_format(label, "%c%s=%s", separator, key, argument->value);
        separator = ',';
    }
}

static void move_to(fb_arena *arena, fb_hosted *mechanism, const char *directory)
{
    mechanism->directory = fb_join_path(arena, mechanism->directory, directory);
    mechanism->has_absolute_directory = directory[0] == '/';
}

static bool take_argument(fb_arena *arena, fb_hosted *mechanism, fb_argument argument,
                          bool *is_taken)
{
    const fb_host *host = mechanism->host;
    *is_taken = true;
    mechanism->has_label |= fb_same_name(argument.key, "label");
    if (fb_same_name(argument.key, "label"))
        mechanism->label = argument.value;
    else if (fb_same_name(argument.key, "tex_label"))
        return fb_check_tex(mechanism->tex_label = argument.value);
    else if (is_own_bound(mechanism, argument.key))
        return fb_parse_bound(mechanism->own_bound_text = argument.value, &mechanism->own_bound);
    else if (host->has_directory && fb_same_name(argument.key, "directory"))
        move_to(arena, mechanism, argument.value);
    else if (host->name != NULL && fb_same_name(argument.key, "digest"))
        mechanism->digest = strtoull(argument.value, NULL, 16);
    else if (host->take != NULL)
        return host->take(arena, mechanism, argument, is_taken);
    else
        *is_taken = false;
    return mechanism->directory != NULL;
}

/* Moves what facbench itself understands out of the arguments, leaving the mechanism's own. */
static bool take_own_arguments(fb_arena *arena, fb_hosted *mechanism)
{
    size_t kept = 0;
    for (size_t i = 0; i < mechanism->argument_count; i++) {
        fb_argument argument = mechanism->arguments[i];
        bool is_taken = false;
        if (!take_argument(arena, mechanism, argument, &is_taken)) {
            fb_error_locate(argument.where);
            return false;
        }
        if (!is_taken)
            mechanism->arguments[kept++] = argument;
    }
    mechanism->argument_count = kept;
    return true;
}

bool fb_hosted_finish(fb_arena *arena, fb_hosted *mechanism)
{
    fb_text label = {0};
    add_default_label(&label, mechanism);
    mechanism->label = fb_text_finish(&label, arena);
    if (mechanism->label == NULL || !take_own_arguments(arena, mechanism))
        return false;
    bool ok = (mechanism->host->check == NULL || mechanism->host->check(arena, mechanism)) &&
              fb_check_label(mechanism->label);
    if (!ok)
        fb_error_locate(mechanism->where);
    return ok;
}

static void spell_directory(fb_text *out, const fb_hosted *mechanism, const char *from)
{
    fb_arena arena = {0};
    const char *way = fb_relative_path(&arena, from, mechanism->directory);
    out->failed = out->failed || way == NULL;
    if (way != NULL && strcmp(way, ".") != 0)
        fb_text_format(out, ",directory=%s", way);
    fb_arena_free(&arena);
}

void fb_spell_mechanism(fb_text *out, const fb_hosted *mechanism, const char *from,
                        const char *results)
{
    fb_copy_name copy = fb_copy_of_rule(mechanism);
    fb_text_add(out, mechanism->name);
    char separator = mechanism->host->name == NULL ? ':' : ',';
    if (copy.text[0] != '\0')
        fb_text_format(out, ":path=%s/%s", results, copy.text);
    if (mechanism->host->spell != NULL)
        mechanism->host->spell(out, mechanism);
    if (mechanism->host->has_directory)
        spell_directory(out, mechanism, from);
    for (size_t i = 0; mechanism->definition == NULL && i < mechanism->argument_count; i++)
        fb_text_format(out, ",%s=%s", mechanism->arguments[i].key, mechanism->arguments[i].value);
    for (size_t i = 0;
         mechanism->definition != NULL && i < fb_parameter_count(mechanism->definition); i++) {
        const fb_parameter *parameter = &mechanism->definition->parameters[i];
        fb_text_format(out, "%c%s=", i == 0 ? separator : ',', parameter->name);
        fb_add_parameter_of(out, mechanism, i);
    }
}
