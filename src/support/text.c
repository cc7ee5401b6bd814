#include "support/text.h"

#include "support/number.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static bool reserve(fb_text *text, size_t extra)
{
    if (text->length + extra < text->capacity)
        return !text->failed;
    if (!text->failed && !fb_grow(&text->bytes, &text->capacity, text->length + extra + 1, 1))
        text->failed = true;
    return !text->failed;
}

void fb_text_add_bytes(fb_text *text, const void *bytes, size_t length)
{
    if (length == 0 || !reserve(text, length))
        return;
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = '\0';
}

void fb_text_add(fb_text *text, const char *string)
{
    fb_text_add_bytes(text, string, strlen(string));
}

void fb_text_add_char(fb_text *text, char character)
{
    if (!reserve(text, 1))
        return;
    text->bytes[text->length++] = character;
    text->bytes[text->length] = '\0';
}

void fb_text_repeat(fb_text *text, size_t start, size_t length)
{
    if (length > 0 && reserve(text, length)) /* first, since that can move the bytes */
        fb_text_add_bytes(text, text->bytes + start, length);
}

void fb_text_format(fb_text *text, const char *format, ...)
{
    for (size_t room = 64; reserve(text, room);) {
        va_list arguments;
        va_start(arguments, format);
        size_t length = (size_t)vsnprintf(text->bytes + text->length, room + 1, format, arguments);
        va_end(arguments);
        if (length <= room) {
            text->length += length;
            return;
        }
        room = length;
    }
}

void fb_text_add_number(fb_text *text, double value)
{
    fb_text_add(text, fb_exact_digits(value).text);
}

const char *fb_text_string(const fb_text *text)
{
    return text->length == 0 ? "" : text->bytes;
}

void fb_text_truncate(fb_text *text, size_t length)
{
    if (length < text->length) {
        text->length = length;
        text->bytes[length] = '\0';
    }
}

bool fb_text_ok(const fb_text *text)
{
    return !text->failed || fb_fail_system("out of memory");
}

char *fb_text_finish(fb_text *text, fb_arena *arena)
{
    char *string = fb_text_ok(text) ? fb_arena_string(arena, text->bytes, text->length) : NULL;
    fb_text_free(text);
    return string;
}

void fb_text_free(fb_text *text)
{
    free(text->bytes);
    *text = (fb_text){0};
}

uint32_t fb_next_character(const char **cursor)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*cursor)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return FB_BAD_CHARACTER;
    unsigned following = 1U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t character = bytes[0] & (0x3FU >> following);
    for (unsigned i = 1; i <= following; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return FB_BAD_CHARACTER;
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    if (character < least[following] || character > 0x10FFFF || character >> 11 == 0x1B)
        return FB_BAD_CHARACTER;
    *cursor += following;
    return character;
}

/* wcwidth would make the layout depend on the locale. */
size_t fb_character_width(uint32_t character)
{
    static const uint32_t ranges[][3] = {
        {0x0300, 0x036F, 0}, {0x1100, 0x115F, 2}, {0x200B, 0x200F, 0},   {0x2E80, 0xA4CF, 2},
        {0xAC00, 0xD7A3, 2}, {0xF900, 0xFAFF, 2}, {0xFE00, 0xFE0F, 0},   {0xFE30, 0xFE6F, 2},
        {0xFF00, 0xFF60, 2}, {0xFFE0, 0xFFE6, 2}, {0x1F300, 0x1FAFF, 2}, {0x20000, 0x3FFFD, 2}};
    for (size_t i = 0; i < FB_COUNT_OF(ranges) && ranges[i][0] <= character; i++)
        if (character <= ranges[i][1])
            return ranges[i][2];
    return 1;
}

size_t fb_display_width(const char *string)
{
    size_t width = 0;
    while (*string != '\0')
        width += fb_character_width(fb_next_character(&string));
    return width;
}

void fb_text_add_shortened(fb_text *text, const char *string, size_t width)
{
    size_t total = fb_display_width(string);
    size_t head = total <= width ? total : width / 2;
    size_t tail = total <= width || width == 0 ? 0 : width - head - 1;
    bool cut = false;
    for (size_t column = 0; *string != '\0';) {
        const char *start = string;
        size_t end = column + fb_character_width(fb_next_character(&string));
        if (end <= head || column >= total - tail) {
            fb_text_add_bytes(text, start, (size_t)(string - start));
        } else if (!cut) {
            fb_text_add(text, "…");
            cut = true;
        }
        column = end;
    }
}

void fb_text_add_quoted(fb_text *out, const char *text)
{
    fb_text_add_char(out, '"');
    while (*text != '\0') {
        const char *start = text;
        uint32_t code = fb_next_character(&text);
        bool is_unprintable = code < 0x20 || (code >= 0x7f && code <= 0x9f) || code == 0x2028 ||
                              code == 0x2029 || code == 0xfeff || code == 0xfffe || code == 0xffff;
        if (is_unprintable || code == '"' || code == '\\')
            fb_text_format(out, "\\u%04x", code);
        else
            fb_text_add_bytes(out, start, (size_t)(text - start));
    }
    fb_text_add_char(out, '"');
}
