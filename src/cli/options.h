/* A command declares its options once; parsing, help and "did you mean" follow from that. */
#pragma once

#include "model/measure.h"
#include "support/text.h"

enum { FB_MOST_OPTIONS = 16 };

typedef struct {
    const char *name;  /* without the dashes */
    const char *value; /* its name in the help; NULL for a switch */
    const char *help;
    const char *default_value; /* NULL if there is none, or if the help says it in words */
    char letter;
    bool repeats;
} fb_option;

typedef struct fb_arguments fb_arguments;

typedef struct {
    const char *name, *usage, *summary, *example;
    fb_option options[FB_MOST_OPTIONS]; /* ends at the first without a name */
    size_t least_operands, most_operands;
    /* Adds its results to `out`, which is printed unless it fails. */
    bool (*run)(fb_arguments *arguments, fb_text *out);
} fb_command;

typedef struct {
    const char **items;
    size_t count;
} fb_words;

struct fb_arguments {
    const fb_command *command;
    fb_arena arena; /* commands may use it too */
    fb_words operands;
    fb_words given[FB_MOST_OPTIONS];
    bool wants_help;
    bool has_finding; /* set by the command, for exit status 1 */
};

FB_CHECKED bool fb_parse_arguments(const fb_command *command, int count, char **words,
                                   fb_arguments *arguments);
void fb_write_command_help(fb_text *out, const fb_command *command);

/* `option` is an index into the command's options. The text is NULL if there is no default
 * either; the other readers then leave their value as it is. */
bool fb_is_given(const fb_arguments *arguments, size_t option);
const char *fb_option_text(const fb_arguments *arguments, size_t option);
FB_CHECKED bool fb_require_option(const fb_arguments *arguments, size_t option);
FB_CHECKED bool fb_option_whole(const fb_arguments *arguments, size_t option, uint64_t min,
                                uint64_t max, uint64_t *value);
FB_CHECKED bool fb_option_size(const fb_arguments *arguments, size_t option, size_t min, size_t max,
                               size_t *value);
FB_CHECKED bool fb_option_number(const fb_arguments *arguments, size_t option, double min,
                                 double max, double *value);
FB_CHECKED bool fb_option_choice(const fb_arguments *arguments, size_t option,
                                 const char *const *names, size_t count, size_t *index);

/* Every value of a repeating option, with "a,b" as two. */
FB_CHECKED bool fb_option_list(fb_arguments *arguments, size_t option, fb_words *list);

/* Puts the option's name before the error of a failed call. Passes `ok` through. */
bool fb_in_option(const fb_arguments *arguments, size_t option, bool ok);
