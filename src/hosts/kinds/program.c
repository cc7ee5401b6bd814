/* A mechanism that is a program, asked over the line protocol. */
#include "hosts/asker.h"
#include "hosts/code.h"
#include "hosts/spelling.h"
#include "support/file.h"
#include "support/names.h"
#include "support/number.h"

#include <string.h>

/* Blanks part the words and quotes join them. No shell is involved, so nothing expands. */
static bool split_words(fb_arena *arena, fb_hosted *mechanism, fb_argument argument)
{
    for (const char *cursor = argument.value; *(cursor += strspn(cursor, " ")) != '\0';) {
        fb_text word = {0};
        char quote = '\0';
        for (; *cursor != '\0' && (quote != '\0' || *cursor != ' '); cursor++) {
            if (quote == '\0' && (*cursor == '\'' || *cursor == '"'))
                quote = *cursor;
            else if (*cursor == quote)
                quote = '\0';
            else
                fb_text_add_char(&word, *cursor);
        }
        if (!fb_hosted_add_word(arena, mechanism, fb_text_finish(&word, arena)))
            return false;
        if (quote != '\0')
            return fb_fail_at(argument.where, "a quote in 'run' is not closed; close it");
    }
    return true;
}

static bool take(fb_arena *arena, fb_hosted *mechanism, fb_argument argument, bool *is_taken)
{
    static const char *const keys[] = {"run",       "timeout", "label",
                                       "directory", "files",   FB_SEES_WEIGHTS};
    static const char *const flags[] = {"false", "true"};
    size_t index = 0;
    *is_taken = true;
    if (fb_same_name(argument.key, "run"))
        return split_words(arena, mechanism, argument);
    if (fb_same_name(argument.key, "files"))
        return fb_hosted_list_file(arena, mechanism, argument.value);
    if (fb_same_name(argument.key, FB_SEES_WEIGHTS)) {
        bool ok = fb_find_name("value", argument.value, flags, FB_COUNT_OF(flags), &index);
        mechanism->sees_weights = index == 1;
        return ok;
    }
    return fb_find_name("key", argument.key, keys, FB_COUNT_OF(keys), &index) &&
           fb_parse_number(argument.value, &mechanism->timeout) &&
           (mechanism->timeout > 0 || fb_fail_input("'timeout' is in seconds; write more than 0"));
}

static bool check(fb_arena *arena, fb_hosted *mechanism)
{
    (void)arena;
    return mechanism->word_count > 0 ||
           fb_fail_input("a command needs 'run'; write command:run=python3 mine.py");
}

static void spell(fb_text *out, const fb_hosted *mechanism)
{
    for (size_t i = 0; i < mechanism->word_count; i++) {
        const char *word = mechanism->words[i];
        const char *quote = strchr(word, '"') ? "'" : strpbrk(word, " '") || !word[0] ? "\"" : "";
        fb_text_format(out, "%s%s%s%s", i == 0 ? ":run=" : " ", quote, word, quote);
    }
    fb_text_format(out, ",timeout=%s", fb_exact_digits(mechanism->timeout).text);
    fb_text_add(out, mechanism->sees_weights ? "," FB_SEES_WEIGHTS "=true" : "");
}

static bool load(fb_arena *arena, fb_hosted *mechanism)
{
    const char *program = mechanism->words[0];
    if (!fb_is_directory(mechanism->directory))
        return fb_fail_system("mechanism '%.200s' runs in the folder '%s', which is missing; "
                              "restore it, or set 'directory'",
                              mechanism->label, mechanism->directory);
    const char *path = fb_join_path(arena, mechanism->directory, program);
    if (path == NULL)
        return false;
    if (!fb_path_exists(path) && (strchr(program, '/') != NULL || !fb_program_exists(program)))
        return fb_fail_system("mechanism '%.200s': cannot start '%s': there is no such program",
                              mechanism->label, program);
    return fb_digest_code(arena, mechanism);
}

static bool announce(fb_asker *asker, fb_instance *instance)
{
    return fb_pipe_ask(&asker->channel, asker->mechanism, instance);
}

static bool decide(fb_asker *asker, fb_instance *instance)
{
    return (asker->channel.awaited > 0 || announce(asker, instance)) &&
           fb_pipe_answer(&asker->channel, asker->mechanism, &asker->outcome);
}

static void stop(fb_asker *asker)
{
    fb_pipe_stop(&asker->channel);
}

static double question_cost(const fb_hosted *mechanism, size_t agents)
{
    (void)mechanism;
    return 55 + (double)agents;
}

const fb_host fb_host_program = {
    .name = "command",
    .summary = "your own, as a program: run=COMMAND, timeout=10 (seconds)",
    .is_users_code = true,
    .has_directory = true,
    .weights_advice =
        "let it read each request's \"weights\", and give it the key " FB_SEES_WEIGHTS "=true",
    .take = take,
    .check = check,
    .spell = spell,
    .load = load,
    .announce = announce,
    .decide = decide,
    .stop = stop,
    .question_cost = question_cost,
};
