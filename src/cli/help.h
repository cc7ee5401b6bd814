/* The help, made from what the library says of its commands. */
#pragma once

#include "support/text.h"

void fb_write_help(fb_text *out);
void fb_write_command_help(fb_text *out, const fb_command_info *command);
