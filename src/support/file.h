/* Files and paths. A file that cannot be read is bad input; one that cannot be written is a
 * failure of the system. */
#pragma once

#include "support/text.h"

#include <stdio.h>

/* Appends the file ("-" is standard input) to `content`, refusing more than `limit` bytes. */
FB_CHECKED bool fb_read_file(const char *path, size_t limit, fb_text *content);

/* The same for a file that is no input of the request, so that it may be replaced. */
FB_CHECKED bool fb_read_own_file(const char *path, size_t limit, fb_text *content);

/* Appends exactly `length` bytes from *offset on, and moves the offset past them. */
FB_CHECKED bool fb_read_part(const char *path, uint64_t *offset, uint64_t length, fb_text *content);

FB_CHECKED bool fb_write_file(const char *path, const fb_text *content);

/* Writes beside `path` and renames, so the file appears whole or not at all. */
FB_CHECKED bool fb_replace_file(const char *path, const fb_text *content);

/* Opens for appending after cutting the file to `length` bytes, which it must have. */
FB_CHECKED FILE *fb_open_at(const char *path, uint64_t length);
FB_CHECKED bool fb_write_text(FILE *file, const char *path, const fb_text *content);
FB_CHECKED bool fb_sync_file(FILE *file, const char *path);

/* Records errno as the reason why `path` could not be written. Returns false. */
bool fb_fail_to_write(const char *path);

bool fb_path_exists(const char *path);
bool fb_is_file(const char *path); /* false for NULL */
bool fb_is_directory(const char *path);
FB_CHECKED bool fb_make_directories(const char *path);
FB_CHECKED bool fb_make_parent_directories(const char *path);

/* A new folder under TMPDIR, which the caller removes. NULL on failure. */
FB_CHECKED const char *fb_make_scratch_folder(fb_arena *arena);

/* Removes a tree without following links. Only for folders that are facbench's alone. */
void fb_remove_tree(const char *path);

/* `name` as seen from `directory`; an absolute name stays as it is. */
FB_CHECKED char *fb_join_path(fb_arena *arena, const char *directory, const char *name);
FB_CHECKED char *fb_directory_of(fb_arena *arena, const char *path);
FB_CHECKED char *fb_absolute_path(fb_arena *arena, const char *path);
const char *fb_file_name(const char *path);

/* The way from the folder `from` to `to`, such as "../src". Neither need exist. */
FB_CHECKED char *fb_relative_path(fb_arena *arena, const char *from, const char *to);
