/* A certificate to be checked, and the verdict on it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum { PROVED, NOT_PROVED, MALFORMED, LISTED } verdict; /* also the exit status */

enum { LARGEST_CERTIFICATE = 64 << 20, LONGEST_REPORT = 1 << 14 };

struct question;

/* Lets the maker of a certificate see the questions. Nothing is checked: the verdict is LISTED. */
typedef struct {
    bool (*wants_next)(void *context);
    bool (*take)(void *context, const char *name, const struct question *question);
    void *context;
} question_listener;

typedef struct {
    const char *text;
    size_t length;
    bool (*may_continue)(void);        /* may be NULL */
    const question_listener *listener; /* may be NULL */
    char report[LONGEST_REPORT];       /* what is proved, or why not */
} certificate;
