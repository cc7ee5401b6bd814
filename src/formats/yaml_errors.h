/* libyaml's syntax errors, in words that say how to mend them. */
#pragma once

#include "support/error.h"

#include <yaml.h>

fb_location fb_location_of_mark(const char *path, yaml_mark_t mark);

/* Returns false. */
bool fb_explain_yaml_error(const yaml_parser_t *parser, const char *path, const char *content);
