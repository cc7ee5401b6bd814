/* A resolved config as a flat list, such as "scenarios.0.agents.count" = "100". From it come
 * run.yaml and the answer to "what changed?". */
#pragma once

#include "support/text.h"

typedef struct {
    const char *path;
    const char *value; /* as YAML */
} fb_setting;

typedef struct {
    fb_setting *items;
    size_t count;
} fb_settings;

/* The path is prefix.key, or just the key after an empty prefix. NULL arguments mean that an
 * allocation failed, and fail here. */
FB_CHECKED bool fb_settings_add(fb_arena *arena, fb_settings *settings, const char *prefix,
                                const char *key, const char *yaml);
FB_CHECKED bool fb_settings_add_text(fb_arena *arena, fb_settings *settings, const char *prefix,
                                     const char *key, const char *text);

/* NULL if the path is not there. */
const char *fb_setting_at(const fb_settings *settings, const char *path);

/* Nested YAML. A part of a path that is a number is an item of a list. */
void fb_write_settings(fb_text *out, const fb_settings *settings);

/* If they differ, fails with "PATH was OLD and is NEW". Paths that `ignores` may differ. */
typedef bool (*fb_path_filter)(const char *path, const void *context);
FB_CHECKED bool fb_check_same_settings(const fb_settings *before, const fb_settings *after,
                                       fb_path_filter ignores, const void *context);
