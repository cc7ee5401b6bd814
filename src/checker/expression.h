/* A rule's expressions, worked out on one way as they are read. */
#pragma once

#include "reports.h"

enum { MOST_DRAWN = 4 };

/* UNDEFINED is also all that this checker cannot follow, so no theorem can rest on it. */
typedef enum { FINITE, INFINITE, EMPTY_SET, UNDEFINED } value_kind;

typedef struct {
    form form; /* 1 or 0 for a test; 0 unless it is finite */
    value_kind kind;
    bool is_literal; /* it speaks of no instance */
} value;

typedef struct {
    reports *seen;
    const char *cursor;
    size_t depth;
    bool is_idle;   /* what is read will not be used */
    size_t placing; /* the facility of this step, from 1; or 0 */
    form placed[2];
    struct {
        const char *name;
        form position;
        unsigned approves;
    } drawn[MOST_DRAWN];
    size_t drawn_count;
} reader;

bool accept_sign(reader *self, const char *sign);
bool accept_word(reader *self, const char *word);
void expect(reader *self, const char *sign); /* "" is the end */

value read_value(reader *self);
value read_word(reader *self); /* any that is not arithmetic */
unsigned read_set(reader *self);

/* From 1, or 0 if no facility is named here. */
size_t read_facility(reader *self);

static inline value finite(form number)
{
    return (value){number, FINITE, false};
}

static inline value without_number(value_kind kind)
{
    return (value){whole(0), kind, false};
}

/* For where nothing infinite may stand. */
static inline value no_infinity(value read)
{
    return read.kind == INFINITE ? without_number(UNDEFINED) : read;
}
