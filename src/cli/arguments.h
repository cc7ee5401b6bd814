/* From the words of a command line to a request. */
#pragma once

#include "support/error.h"

typedef struct {
    const fb_command_info *command;
    fb_request *request; /* the caller frees it, even after failure */
    bool wants_help, is_quiet;
} fb_arguments;

FB_CHECKED bool fb_command_named(const char *name, const fb_command_info **command);

/* The first word is the command. */
FB_CHECKED bool fb_parse_arguments(int count, char **words, fb_arguments *arguments);

/* The command's options that the command line has, from 0; NULL past the last. */
const fb_option_info *fb_flag_at(const fb_command_info *command, size_t index);
