/* A growing byte string. After a failed allocation it ignores appends, so a writer checks once,
 * at the end. A zeroed one is empty. */
#pragma once

#include "support/memory.h"

#include <stdint.h>

typedef struct {
    char *bytes;
    size_t length, capacity;
    bool failed;
} fb_text;

void fb_text_add_bytes(fb_text *text, const void *bytes, size_t length);
void fb_text_add(fb_text *text, const char *string);
void fb_text_add_char(fb_text *text, char character);
/* Adds a copy of some of the text's own bytes. */
void fb_text_repeat(fb_text *text, size_t start, size_t length);
FB_PRINTF(2) void fb_text_format(fb_text *text, const char *format, ...);

/* The shortest digits that read back to the same double. */
void fb_text_add_number(fb_text *text, double value);

const char *fb_text_string(const fb_text *text);
void fb_text_truncate(fb_text *text, size_t length);
FB_CHECKED bool fb_text_ok(const fb_text *text);

/* Moves the string into the arena and frees the text. NULL if either ran out of memory. */
FB_CHECKED char *fb_text_finish(fb_text *text, fb_arena *arena);
void fb_text_free(fb_text *text);

/* Decodes the UTF-8 character at *cursor and steps over it. A bad byte gives FB_BAD_CHARACTER. */
enum { FB_BAD_CHARACTER = 0x110000 };
uint32_t fb_next_character(const char **cursor);

/* Terminal columns: two for East Asian wide characters, none for combining marks. */
size_t fb_character_width(uint32_t character);
size_t fb_display_width(const char *string);

/* Adds at most `width` columns of the string, with an ellipsis in place of its middle. */
void fb_text_add_shortened(fb_text *text, const char *string, size_t width);

/* In double quotes, so that it reads alike in JSON and YAML. */
void fb_text_add_quoted(fb_text *out, const char *text);
