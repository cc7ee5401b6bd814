#include "experiment/families.h"

#include <stdio.h>

bool fb_find_labelled_value(const char *label, const char *key, fb_labelled_value *found)
{
    size_t length = strlen(key);
    for (const char *mark = label; (mark = strpbrk(mark, ":,")) != NULL; mark++) {
        if (strncmp(mark + 1, key, length) != 0 || mark[1 + length] != '=')
            continue;
        const char *value = mark + length + 2;
        char text[64];
        snprintf(text, sizeof text, "%.*s", (int)strcspn(value, ","), value);
        *found = (fb_labelled_value){(size_t)(mark - label),
                                     (size_t)(value - label) + strcspn(value, ",")};
        return fb_parse_number(text, &found->value);
    }
    return false;
}

const char *fb_family_of(fb_arena *arena, const char *label, const char *key)
{
    fb_labelled_value found;
    if (!fb_find_labelled_value(label, key, &found))
        return label;
    bool has_more = label[found.end] != '\0';
    return fb_arena_format(arena, "%.*s%s", (int)(found.start + has_more), label,
                           label + found.end + has_more);
}

static bool differ_only_in(const char *a, const char *b, const char *key)
{
    fb_labelled_value in_a;
    fb_labelled_value in_b;
    return fb_find_labelled_value(a, key, &in_a) && fb_find_labelled_value(b, key, &in_b) &&
           in_a.value != in_b.value && in_a.start == in_b.start && strncmp(a, b, in_a.start) == 0 &&
           strcmp(a + in_a.end, b + in_b.end) == 0;
}

const char *fb_swept_parameter(fb_arena *arena, const fb_experiment *experiment,
                               const size_t *mechanisms, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *label = experiment->mechanisms[mechanisms[i]].label;
        for (const char *mark = label; (mark = strpbrk(mark, ":,")) != NULL; mark++) {
            const char *key = fb_arena_string(arena, mark + 1, strcspn(mark + 1, "=:,"));
            for (size_t k = i + 1; k < count; k++)
                if (key == NULL ||
                    differ_only_in(label, experiment->mechanisms[mechanisms[k]].label, key))
                    return key;
        }
    }
    return "";
}
