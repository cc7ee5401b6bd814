#include "experiment/settings.h"

#include "formats/quote.h"

#include <ctype.h>
#include <string.h>

bool fb_settings_add(fb_arena *arena, fb_settings *settings, const char *prefix, const char *key,
                     const char *yaml)
{
    if (prefix == NULL || yaml == NULL)
        return false;
    fb_setting setting = {fb_arena_format(arena, "%s%s%s", prefix, prefix[0] ? "." : "", key),
                          fb_arena_format(arena, "%s", yaml)};
    fb_setting *added =
        setting.path == NULL || setting.value == NULL
            ? NULL
            : fb_arena_push(arena, &settings->items, &settings->count, sizeof setting);
    if (added != NULL)
        *added = setting;
    return added != NULL;
}

bool fb_settings_add_text(fb_arena *arena, fb_settings *settings, const char *prefix,
                          const char *key, const char *text)
{
    if (text == NULL)
        return false;
    fb_text yaml = {0};
    fb_quote_yaml(&yaml, text);
    return fb_settings_add(arena, settings, prefix, key, fb_text_finish(&yaml, arena));
}

/* Two lists of settings are mostly alike, so the same place is tried first. */
static const char *find_near(const fb_settings *settings, const char *path, size_t likely,
                             const char *if_absent)
{
    for (size_t i = 0; i < settings->count; i++) {
        const fb_setting *setting = &settings->items[(likely + i) % settings->count];
        if (strcmp(setting->path, path) == 0)
            return setting->value;
    }
    return if_absent;
}

const char *fb_setting_at(const fb_settings *settings, const char *path)
{
    return find_near(settings, path, 0, NULL);
}

static void write_setting(fb_text *out, const char *previous, const fb_setting *setting)
{
    bool is_shared = true;
    bool after_dash = false;
    int indent = 0;
    for (const char *part = setting->path;; indent += 2) {
        size_t length = strcspn(part, ".");
        bool is_last = part[length] == '\0';
        size_t through = (size_t)(part - setting->path) + length + 1;
        is_shared = is_shared && !is_last && strncmp(previous, setting->path, through) == 0;
        if (!is_shared) {
            fb_text_format(out, "%*s", after_dash ? 0 : indent, "");
            after_dash = isdigit((unsigned char)*part);
            if (after_dash)
                fb_text_add(out, "- ");
            else
                fb_text_format(out, "%.*s:%c", (int)length, part, is_last ? ' ' : '\n');
        }
        if (is_last)
            break;
        part += length + 1;
    }
    fb_text_format(out, "%s\n", setting->value);
}

void fb_write_settings(fb_text *out, const fb_settings *settings)
{
    for (size_t i = 0; i < settings->count; i++)
        write_setting(out, i == 0 ? "" : settings->items[i - 1].path, &settings->items[i]);
}

/* Steps over what only spells a value: its quotes, and "./" before a file's name. */
static const char *past_spelling(const char *value, const char *cursor)
{
    for (;;) {
        bool starts_word = cursor > value && cursor[-1] == '"';
        if (*cursor == '"' && (cursor == value || cursor[-1] != '\\'))
            cursor++;
        else if (starts_word && value[0] == '[' && strncmp(cursor, "./", 2) == 0)
            cursor += 2;
        else
            return cursor;
    }
}

static bool same_value(const char *a, const char *b)
{
    for (const char *in_a = a, *in_b = b;; in_a++, in_b++) {
        in_a = past_spelling(a, in_a);
        in_b = past_spelling(b, in_b);
        if (*in_a != *in_b || *in_a == '\0')
            return *in_a == *in_b;
    }
}

bool fb_check_same_settings(const fb_settings *before, const fb_settings *after,
                            fb_path_filter ignores, const void *context)
{
    for (size_t side = 0; side < 2; side++) {
        const fb_settings *own = side == 0 ? before : after;
        for (size_t i = 0; i < own->count; i++) {
            const fb_setting *setting = &own->items[i];
            const char *other =
                find_near(side == 0 ? after : before, setting->path, i, "not there");
            if (same_value(other, setting->value) || ignores(setting->path, context))
                continue;
            return fb_fail_input("%s was %.200s and is %.200s", setting->path,
                                 side == 0 ? setting->value : other,
                                 side == 0 ? other : setting->value);
        }
    }
    return true;
}
