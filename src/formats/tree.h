/* A program's values as the tree that a YAML file gives. */
#pragma once

#include "formats/yaml.h"

#include <facbench/facbench.h>

/* Copies all. `path` is where the tree pretends to be, and `key` what its root is called in errors.
 * NULL on failure. */
FB_CHECKED const fb_node *fb_node_of_tree(fb_arena *arena, const fb_tree *tree, const char *path,
                                          const char *key);

/* NULL on failure. */
FB_CHECKED const fb_node *fb_copy_node(fb_arena *arena, const fb_node *node);

/* On one line. It reads back to the same keys, lists and texts. */
void fb_write_node(fb_text *out, const fb_node *node);
