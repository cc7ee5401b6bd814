/* Files that a user names as outputs. None may replace an input of the same request, and a file in
 * the way is replaced only if facbench wrote it and it is unchanged. */
#pragma once

#include "support/memory.h"
#include "support/text.h"

/* Fails if this request has read the file, by any path. */
FB_CHECKED bool fb_check_not_an_input(const char *path);

/* Before long work whose result goes to this file, and after the inputs are read. Makes its folder.
 */
FB_CHECKED bool fb_check_output(const char *path);

/* Fails if two outputs are one file. Either may be NULL. */
FB_CHECKED bool fb_check_apart(const char *path, const char *other);

/* Whether an existing file holds something that is neither `next` nor as facbench wrote it. */
bool fb_is_worth_keeping(const char *path, const fb_text *next);

/* The file appears whole or not at all. */
FB_CHECKED bool fb_write_output(const char *path, const fb_text *content);

/* Renames the file to NAME.kept-1.EXT or the next free number, with a notice. */
FB_CHECKED bool fb_keep_aside(const char *path);
