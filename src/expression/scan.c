#include "expression/scan.h"
#include "support/exact_number.h"
#include "support/names.h"
#include "support/number.h"

#include <stdio.h>
#include <string.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"
#define DIGITS "0123456789"
#define BLANKS " \t\n"

const char *fb_next(fb_scanner *self)
{
    return self->cursor += strspn(self->cursor, BLANKS);
}

fb_location fb_here(fb_scanner *self)
{
    fb_location where = self->node->where;
    const char *text = self->node->text;
    bool is_one_line =
        where.key == NULL && strchr(text, '\n') == NULL; /* a block's indentation is not known */
    if (is_one_line)
        where.column += (unsigned)(fb_next(self) - text) + !self->node->is_plain;
    return where;
}

static size_t word_length(const char *text)
{
    return strspn(text, LETTERS) == 0 ? 0 : strspn(text, LETTERS DIGITS);
}

bool fb_is_identifier(const char *text)
{
    size_t length = word_length(text);
    return length > 0 && length <= 40 && text[0] != '_' && text[length] == '\0';
}

fb_word_text fb_peek_word(fb_scanner *self)
{
    fb_word_text word;
    const char *start = fb_next(self);
    snprintf(word.text, sizeof word.text, "%.*s", (int)word_length(start), start);
    return word;
}

bool fb_accept(fb_scanner *self, const char *sign)
{
    bool is_there = fb_starts_with(fb_next(self), sign);
    self->cursor += is_there ? strlen(sign) : 0;
    return is_there;
}

bool fb_accept_word(fb_scanner *self, const char *word)
{
    bool is_there = fb_same_name(fb_peek_word(self).text, word);
    self->cursor += is_there ? word_length(self->cursor) : 0;
    return is_there;
}

bool fb_is_call(fb_scanner *self)
{
    const char *after = fb_next(self);
    after += word_length(after);
    return after[strspn(after, BLANKS)] == '(';
}

const char *fb_after_comma(const char *text)
{
    for (long depth = 0; *text != '\0' && depth >= 0; text++) {
        if (*text == ',' && depth == 0)
            return text + 1;
        depth += (*text == '(') - (*text == ')');
    }
    return NULL;
}

bool fb_fail_expected(fb_scanner *self, const char *wanted)
{
    if (*fb_next(self) == '\0')
        return fb_fail_at(fb_here(self), "this ends too early; add %s", wanted);
    return fb_fail_at(fb_here(self), "'%.20s' is out of place here; write %s", self->cursor,
                      wanted);
}

bool fb_expect(fb_scanner *self, const char *sign, const char *wanted)
{
    return fb_accept(self, sign) || fb_fail_expected(self, wanted);
}

bool fb_expect_end(fb_scanner *self, const char *wanted)
{
    return *fb_next(self) == '\0' || fb_fail_expected(self, wanted);
}

bool fb_scan_name(fb_scanner *self, const char *what, const char *const *names, size_t count,
                  size_t *index)
{
    fb_word_text word = fb_peek_word(self);
    if (word.text[0] == '\0') {
        snprintf(word.text, sizeof word.text, "a %s, such as %s", what, names[0]);
        return fb_fail_expected(self, word.text);
    }
    bool ok = fb_find_name(what, word.text, names, count, index);
    if (!ok)
        fb_error_locate(fb_here(self));
    self->cursor += word_length(self->cursor);
    return ok;
}

bool fb_is_at_number(fb_scanner *self)
{
    const char *start = fb_next(self);
    return strspn(start + (*start == '.'), DIGITS) > 0;
}

bool fb_scan_number(fb_scanner *self, mpq_ptr value)
{
    fb_location where = fb_here(self);
    const char *start = fb_next(self);
    const char *end = start + strspn(start, DIGITS "_");
    end += *end == '.' ? 1 + strspn(end + 1, DIGITS) : 0;
    if (*end == 'e' || *end == 'E') {
        const char *exponent = end + 1 + (end[1] == '-' || end[1] == '+');
        end = strspn(exponent, DIGITS) > 0 ? exponent + strspn(exponent, DIGITS) : end;
    }
    self->cursor = end;
    char text[FB_LONGEST_NUMBER + 2];
    snprintf(text, sizeof text, "%.*s", (int)(end - start), start);
    bool ok = fb_parse_exact(text, value);
    if (!ok)
        fb_error_locate(where);
    return ok;
}
