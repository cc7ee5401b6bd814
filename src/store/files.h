/* Named texts in memory: the files of a result, with or without a folder. */
#pragma once

#include "support/text.h"

typedef struct {
    const char *name;
    fb_text content;
} fb_file;

/* A zeroed one is empty. */
typedef struct {
    fb_arena arena;
    fb_file *items;
    size_t count;
} fb_files;

/* Copies the name and takes the content, which is left empty even on failure. A NULL name is a
 * failed allocation. */
FB_CHECKED bool fb_files_add(fb_files *files, const char *name, fb_text *content);

/* NULL if there is none. */
const fb_file *fb_files_find(const fb_files *files, const char *name);
void fb_files_free(fb_files *files);
