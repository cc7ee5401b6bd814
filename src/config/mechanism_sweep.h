/* A mechanism with lists or ranges for its parameters, as the several mechanisms that it is. */
#pragma once

#include "formats/yaml.h"

/* Adds one entry for each combination, the last key varying fastest, or the entry itself if it
 * sweeps nothing. In `run` and `tex_label`, {KEY} stands for a key's value. */
FB_CHECKED bool fb_expand_mechanism(fb_arena *arena, const fb_node *entry, const fb_node ***entries,
                                    size_t *count);

/* {name: rule, rule: {cases: ...}} has the rule itself in place of its file. */
bool fb_is_inline_rule(const char *key, const fb_node *value);
