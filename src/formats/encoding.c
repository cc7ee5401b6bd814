#include "formats/encoding.h"

#include <iconv.h>
#include <string.h>

static const char WESTERN[] = "WINDOWS-1252";
static const char REPLACEMENT[] = "\uFFFD";

static bool starts_with(const fb_text *content, const char *mark, size_t length)
{
    return content->length >= length && memcmp(content->bytes, mark, length) == 0;
}

/* Mostly-ASCII UTF-16 has a zero in every other byte. */
static const char *unmarked_utf16(const fb_text *content)
{
    size_t zeros[2] = {0, 0};
    size_t length = content->length < 4096 ? content->length : 4096;
    for (size_t i = 0; i < length; i++)
        zeros[i % 2] += content->bytes[i] == '\0';
    if (zeros[1] > length / 8 && zeros[0] < zeros[1] / 4 + 1)
        return "UTF-16LE";
    return zeros[0] > length / 8 && zeros[1] < zeros[0] / 4 + 1 ? "UTF-16BE" : NULL;
}

/* NULL for UTF-8. */
static const char *detect_encoding(const fb_text *content)
{
    if (starts_with(content, "\xFF\xFE\0\0", 4))
        return "UTF-32LE";
    if (starts_with(content, "\0\0\xFE\xFF", 4))
        return "UTF-32BE";
    if (starts_with(content, "\xFF\xFE", 2))
        return "UTF-16LE";
    if (starts_with(content, "\xFE\xFF", 2))
        return "UTF-16BE";
    const char *utf16 = unmarked_utf16(content);
    if (utf16 != NULL)
        return utf16;
    for (const char *cursor = content->bytes; cursor < content->bytes + content->length;)
        if (fb_next_character(&cursor) == FB_BAD_CHARACTER)
            return WESTERN;
    return NULL;
}

bool fb_is_doubtful_encoding(const fb_text *content)
{
    const char *encoding = content->length == 0 ? NULL : detect_encoding(content);
    if (encoding == NULL || strcmp(encoding, WESTERN) != 0)
        return false;
    size_t run = 0; /* Western words have at most two accented letters in a row */
    for (const char *cursor = content->bytes; cursor < content->bytes + content->length;) {
        uint32_t character = fb_next_character(&cursor);
        run = character == FB_BAD_CHARACTER ? run + 1 : 0;
        bool is_unassigned =
            character == FB_BAD_CHARACTER && strchr("\x81\x8D\x8F\x90\x9D", cursor[-1]) != NULL;
        if (is_unassigned || run > 2 || (character > 0x7F && character != FB_BAD_CHARACTER))
            return true;
    }
    return false;
}

/* Other encodings seldom form a UTF-8 character by chance, so these outvote stray bytes. */
static bool is_mostly_utf8(const fb_text *content)
{
    size_t good = 0;
    size_t bad = 0;
    for (const char *cursor = content->bytes; cursor < content->bytes + content->length;) {
        uint32_t character = fb_next_character(&cursor);
        bad += character == FB_BAD_CHARACTER;
        good += character > 0x7F && character != FB_BAD_CHARACTER;
    }
    return good > bad;
}

/* With `is_lenient`, a byte that the encoding lacks becomes U+FFFD. */
static bool convert(const char *path, const char *encoding, bool is_lenient, fb_text *content)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return fb_fail_system("this system cannot decode %s; save '%s' as UTF-8", encoding, path);
    fb_text decoded = {0};
    char *from = content->bytes;
    size_t left = content->length;
    bool ok = true;
    while (ok && left > 0) {
        char chunk[4096];
        char *to = chunk;
        size_t room = sizeof chunk;
        iconv(converter, &from, &left, &to, &room);
        fb_text_add_bytes(&decoded, chunk, (size_t)(to - chunk));
        if (to != chunk || left == 0)
            continue;
        fb_text_add(&decoded, REPLACEMENT);
        if (!is_lenient)
            ok = fb_fail_at(((fb_location){path, 1, 1}),
                            "the file is not text: byte %zu is neither UTF-8 nor %s; save it as "
                            "UTF-8",
                            content->length - left, encoding);
        from++;
        left--;
    }
    iconv_close(converter);
    fb_text_free(content);
    *content = decoded;
    return ok && fb_text_ok(content);
}

static bool normalise_lines(const char *path, fb_text *content)
{
    size_t from = 0;
    while (content->length - from >= 3 && memcmp(content->bytes + from, "\xEF\xBB\xBF", 3) == 0)
        from += 3;
    size_t end = content->length;
    if (end > from && content->bytes[end - 1] == '\x1A') /* the end-of-file mark of DOS */
        end--;
    fb_location where = {path, 1, 1};
    size_t length = 0;
    for (; from < end; from++) {
        char byte = content->bytes[from];
        if (byte == '\0')
            return fb_fail_at(where, "the file holds a zero byte, so it is not text; save it as "
                                     "UTF-8 text");
        if (byte == '\r' && content->bytes[from + 1] == '\n')
            continue;
        content->bytes[length++] = (char)(byte == '\r' ? '\n' : byte);
        where.line += byte == '\r' || byte == '\n';
    }
    fb_text_truncate(content, length);
    return true;
}

bool fb_decode_text(const char *path, fb_text *content)
{
    if (content->length == 0)
        return true;
    if (starts_with(content, "PK\3\4", 4) || starts_with(content, "\xD0\xCF\x11\xE0", 4))
        return fb_fail_at(((fb_location){path, 1, 1}),
                          "this is a workbook (Excel or OpenDocument), not text; export the sheet "
                          "as CSV");
    const char *encoding = detect_encoding(content);
    bool is_guess = encoding == WESTERN;
    if (is_guess && is_mostly_utf8(content))
        encoding = "UTF-8";
    return (encoding == NULL || convert(path, encoding, is_guess, content)) &&
           normalise_lines(path, content);
}
