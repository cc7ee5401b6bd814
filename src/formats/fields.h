/* Typed values out of a YAML tree, failing with the node's place in the file.
 * Readers take NULL for an absent key and then leave the value at its default. */
#pragma once

#include "formats/yaml.h"

/* Adds the node's place to the error of a failed call. Passes `ok` through. */
static inline bool fb_at_node(const fb_node *node, bool ok)
{
    if (!ok)
        fb_error_locate(node->where);
    return ok;
}

FB_CHECKED bool fb_check_mapping(const fb_node *node, const char *example);

/* A mapping with no other keys than these. `example` shows one. */
FB_CHECKED bool fb_check_keys(const fb_node *node, const char *example, const char *const *keys,
                              size_t key_count);

/* NULL if `mapping` is NULL or lacks the key. */
const fb_node *fb_field(const fb_node *mapping, const char *key);

/* The same, but also NULL for a key without a value, as when its list is commented out. */
const fb_node *fb_optional_section(const fb_node *mapping, const char *key);

/* NULL, as a failure, if the key is missing. `example` shows a value. */
FB_CHECKED const fb_node *fb_required_field(const fb_node *mapping, const char *key,
                                            const char *example);

/* One item where a list is expected counts as a list of one. */
size_t fb_item_count(const fb_node *node);
const fb_node *fb_item(const fb_node *node, size_t index);
FB_CHECKED bool fb_check_not_empty(const fb_node *node, const char *what);

FB_CHECKED bool fb_read_text(const fb_node *node, const char **text);
FB_CHECKED bool fb_read_label(const fb_node *node, const char **label);
FB_CHECKED bool fb_read_number(const fb_node *node, double *value);
FB_CHECKED bool fb_read_whole(const fb_node *node, uint64_t min, uint64_t max, uint64_t *value);
FB_CHECKED bool fb_read_flag(const fb_node *node, bool *flag);
FB_CHECKED bool fb_read_name(const fb_node *node, const char *what, const char *const *names,
                             size_t count, size_t *index);

/* A path in the file, as seen from the working directory. */
FB_CHECKED bool fb_read_path(fb_arena *arena, const fb_node *node, const char **path);
