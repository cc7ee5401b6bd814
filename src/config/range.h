/* The values of a sweep: a list, or a range such as {from: 0.4, to: 1.2, step: 0.1}. */
#pragma once

#include "formats/yaml.h"

static inline bool fb_is_sweep(const fb_node *node)
{
    return node != NULL && node->kind != FB_SCALAR;
}

/* A list as it is, and a range as the list that it stands for. With `is_whole`, a range that has
 * `count` is rounded. NULL on failure. */
FB_CHECKED const fb_node *fb_values_of_sweep(fb_arena *arena, const fb_node *node, bool is_whole);
