/* A function that can fail returns false (or NULL) after recording, for its thread, what kind of
 * failure it was and a message for the user. Callers add context on the way up. */
#pragma once

#include <facbench/facbench.h>

#define FB_PRINTF(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#define FB_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

enum { FB_MESSAGE_SIZE = 2048 };

typedef struct {
    fb_status status;
    bool is_located; /* the message starts with a place in a file */
    char message[FB_MESSAGE_SIZE];
} fb_error;

/* A place in a user's file. Without a file it is the command line. Values that a program passed
 * have a key in place of a line, and `column` counts the items of a list from 1. */
typedef struct {
    const char *file;
    unsigned line, column;
    const char *key; /* "scenarios[0].agents" */
} fb_location;

FB_PRINTF(3) void fb_error_record(fb_status status, fb_location where, const char *format, ...);
FB_PRINTF(1) void fb_error_prepend(const char *format, ...);
FB_PRINTF(1) void fb_error_append(const char *format, ...);
void fb_error_locate(fb_location where);

/* This thread's record. Copy it to carry a failure to another thread or past a clean-up. */
fb_error *fb_last_error(void);

/* Always false, so that `return fb_fail_...(...)` reads well. Not variadic functions, because
 * static analysis would then lose sight of that constant. */
static inline bool fb_failed(void)
{
    return false;
}
#define fb_fail_at(where, ...) (fb_error_record(FB_BAD_INPUT, where, __VA_ARGS__), fb_failed())
#define fb_fail_input(...) fb_fail_at((fb_location){0}, __VA_ARGS__)
#define fb_fail_system(...)                                                                        \
    (fb_error_record(FB_SYSTEM_FAILURE, (fb_location){0}, __VA_ARGS__), fb_failed())
