/* An objective as users give it: a name, a mapping of their own, or a file that holds one. */
#pragma once

#include "formats/yaml.h"
#include "model/measure.h"
#include "support/text.h"

FB_CHECKED bool fb_read_objective(const fb_node *node, fb_objective *objective);

/* Whether it is a mapping that minimises or maximises something. */
bool fb_is_own_objective(const fb_node *node);

/* A name, or the path of a file. */
FB_CHECKED bool fb_open_objective(const char *text, fb_objective *objective);

/* As YAML on one line, which fb_read_objective reads. */
void fb_write_objective(fb_text *out, fb_objective objective);
