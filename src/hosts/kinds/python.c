/* A Python function for the command line. It becomes a program: the Python package's own loop. */
#include "hosts/hosted.h"
#include "hosts/spelling.h"
#include "support/names.h"

#include <string.h>

enum { LOADING_SECONDS = 60 }; /* importing a large library can take a while */

static const char *value_of(const fb_hosted *mechanism, const char *key)
{
    for (size_t i = 0; i < mechanism->argument_count; i++)
        if (fb_same_name(mechanism->arguments[i].key, key))
            return mechanism->arguments[i].value;
    return NULL;
}

static bool pass_on(fb_arena *arena, fb_hosted *mechanism, fb_argument argument, fb_text *label)
{
    bool is_taken = true;
    if (fb_same_name(argument.key, "timeout") || fb_same_name(argument.key, "files"))
        return fb_host_program.take(arena, mechanism, argument, &is_taken);
    if (fb_same_name(argument.key, "path") || fb_same_name(argument.key, "function"))
        return true;
    const char *word = fb_arena_format(arena, "%s=%s", argument.key, argument.value);
    fb_text_format(label, "%c%s=%s", strchr(fb_text_string(label), ':') == NULL ? ':' : ',',
                   argument.key, argument.value);
    return fb_hosted_add_word(arena, mechanism, word);
}

static bool check(fb_arena *arena, fb_hosted *mechanism)
{
    const char *words[] = {"python3", "-m", "facbench.serve", value_of(mechanism, "path"),
                           value_of(mechanism, "function")};
    if (words[3] == NULL || words[4] == NULL)
        return fb_fail_input(
            "a Python function needs its file and its name; write python:mine.py:FUNCTION");
    fb_text label = {0};
    bool ok = true;
    fb_text_add(&label, words[4]);
    mechanism->timeout = LOADING_SECONDS;
    for (size_t i = 0; ok && i < FB_COUNT_OF(words); i++)
        ok = fb_hosted_add_word(arena, mechanism, words[i]);
    for (size_t i = 0; ok && i < mechanism->argument_count; i++)
        ok = pass_on(arena, mechanism, mechanism->arguments[i], &label);
    const char *own_label = fb_text_finish(&label, arena);
    mechanism->label = mechanism->has_label ? mechanism->label : own_label;
    mechanism->argument_count = 0;
    mechanism->sees_weights = true; /* the loop refuses a function that does not */
    mechanism->host = &fb_host_program;
    mechanism->name = fb_host_program.name;
    return ok && own_label != NULL;
}

const fb_host fb_host_python = {
    .name = "python",
    .summary = "your own, as a Python function: python:FILE:FUNCTION, then its parameters",
    .is_users_code = true,
    .has_directory = true,
    .check = check,
};
