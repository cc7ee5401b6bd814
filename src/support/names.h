/* Keys and built-in names match in any letter case, with `_` or a blank for `-`. */
#pragma once

#include "support/error.h"

#include <string.h>

bool fb_same_name(const char *a, const char *b);

static inline bool fb_starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* Whether `typed` is `name` but for one slip in every four letters. */
bool fb_is_misspelling(const char *typed, const char *name);

/* The index of `name`, or `count`. An exact match wins over a loose one. */
size_t fb_name_index(const char *name, const char *const *names, size_t count);

/* The same, failing with the nearest valid name and the full list. `what` is "key", say. */
FB_CHECKED bool fb_find_name(const char *what, const char *name, const char *const *names,
                             size_t count, size_t *index);

/* A user's name for something: one line of UTF-8, not empty and not absurdly long. */
FB_CHECKED bool fb_check_label(const char *label);

/* Whether it ends in .yaml, .yml or .json. */
bool fb_is_yaml_name(const char *text);
