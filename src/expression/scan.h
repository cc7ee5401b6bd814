/* Words and signs in the text of a YAML scalar, with their places in the file. */
#pragma once

#include "formats/yaml.h"
#include "support/fractions.h"

typedef struct {
    const fb_node *node;
    const char *cursor;
} fb_scanner;

enum { FB_LONGEST_WORD = 63 };

typedef struct {
    char text[FB_LONGEST_WORD + 1];
} fb_word_text;

/* These skip blanks first. */
const char *fb_next(fb_scanner *self);
fb_location fb_here(fb_scanner *self);
fb_word_text fb_peek_word(fb_scanner *self); /* empty if none is next */
bool fb_accept(fb_scanner *self, const char *sign);
bool fb_accept_word(fb_scanner *self, const char *word);

/* Whether an opening bracket follows the next word. */
bool fb_is_call(fb_scanner *self);

/* In brackets: what follows the next comma that belongs to them, or NULL. */
const char *fb_after_comma(const char *text);

/* `wanted` completes "write ...". The first is always false. */
bool fb_fail_expected(fb_scanner *self, const char *wanted);
FB_CHECKED bool fb_expect(fb_scanner *self, const char *sign, const char *wanted);
FB_CHECKED bool fb_expect_end(fb_scanner *self, const char *wanted);

/* One of the names. `what` is "set", say. */
FB_CHECKED bool fb_scan_name(fb_scanner *self, const char *what, const char *const *names,
                             size_t count, size_t *index);

/* A decimal such as 0.7 or 1e-3. */
bool fb_is_at_number(fb_scanner *self);
FB_CHECKED bool fb_scan_number(fb_scanner *self, mpq_ptr value);

/* Whether a user may give something this name. */
bool fb_is_identifier(const char *text);
