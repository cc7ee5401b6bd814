/* A rule's expressions, worked out on one way as they are read. */
#pragma once

#include "reports.h"

enum { MOST_DRAWN = 4 };

/* The last two are faults that a run meets too. Questions take it that the rule has none, once that
 * is shown. So what the checker merely cannot follow is no fault, but ends the check. */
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

static inline _Noreturn void cannot_follow(const char *what)
{
    stop(NOT_PROVED, "the rule %s, which this method cannot follow", what);
}

/* Of a value that must not depend on positions. */
static inline value as_number(value read)
{
    if (!is_number(read.form) || read.kind == INFINITE)
        cannot_follow(
            "has a test, chance, weight, share, divisor or power that depends on lengths");
    return read;
}

static inline value finite_value(form number)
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
    if (read.kind == INFINITE)
        cannot_follow("reckons with an infinite gap");
    return read;
}
