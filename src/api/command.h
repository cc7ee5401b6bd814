/* A command is one file in commands/ and one name in meson.build. It declares its options once; the
 * library's requests and the command line's parser, help and "did you mean" follow from that. */
#pragma once

#include "support/error.h"

enum { FB_MAX_COMMANDS = 32, FB_MOST_OPTIONS = 32 };

typedef struct {
    fb_command_info info;
    fb_option_info options[FB_MOST_OPTIONS]; /* ends at the first without a name */
    size_t least_inputs, most_inputs;
    /* Fills the result, which is thrown away if it fails. */
    bool (*run)(fb_request *request, fb_result *result);
} fb_command;

extern const fb_command *const fb_commands[];
extern const size_t fb_command_count;

FB_CHECKED bool fb_find_command(const char *name, const fb_command **command);
FB_CHECKED bool fb_find_option(const fb_command *command, const char *name, size_t *option);

const char *fb_variant_choice(size_t index);

/* The option of this name also takes what fb_request_add_mechanism adds. */
#define FB_MECHANISM_OPTION_NAME "mechanism"

/* Options that several commands declare alike. */
#define FB_THREADS_OPTION                                                                          \
    {                                                                                              \
        "threads", "N", "threads to use (default: all cores)"                                      \
    }
#define FB_NO_RENDER_OPTION                                                                        \
    {                                                                                              \
        "no-render", NULL, "write the gnuplot scripts, but draw no figures"                        \
    }
#define FB_QUIET_OPTION                                                                            \
    {                                                                                              \
        "quiet", NULL, "print only findings and errors", .letter = 'q'                             \
    }
#define FB_TRUST_OPTION                                                                            \
    {                                                                                              \
        "trust", NULL, "let the config load plug-ins and start programs"                           \
    }
#define FB_IMPLIED_TRUST_OPTION                                                                    \
    {                                                                                              \
        "trust", NULL, "not needed: code named with -m is trusted"                                 \
    }
#define FB_SEED_OVERRIDE_OPTION                                                                    \
    {                                                                                              \
        "seed", "N", "in place of the config's seed"                                               \
    }
#define FB_SAMPLES_OVERRIDE_OPTION                                                                 \
    {                                                                                              \
        "samples", "N", "in place of the config's instances per point"                             \
    }
#define FB_MECHANISM_OVERRIDE_OPTION                                                               \
    {                                                                                              \
        FB_MECHANISM_OPTION_NAME, "MECH", "in place of the config's mechanisms", .letter = 'm',    \
                                                                                 .repeats = true   \
    }

#define FB_WIDTH_OPTION                                                                            \
    {                                                                                              \
        "width", "W", "of the figure: column, page, or a length such as 7.2cm"                     \
    }
#define FB_AXIS_OPTION                                                                             \
    {                                                                                              \
        "axis", "TEXT", "the name and unit of an instance's axis (default: position)"              \
    }

#define FB_LIE_OPTION                                                                              \
    {                                                                                              \
        "lie", "KIND", "what may be false: position, approval or both", "position"                 \
    }
#define FB_COALITION_OPTION                                                                        \
    {                                                                                              \
        "coalition", "K", "up to K agents lie together, and all must gain", "1"                    \
    }
