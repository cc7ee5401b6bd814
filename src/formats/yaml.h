/* A YAML file as a tree of text, with aliases and `<<` merges resolved and null keys left out.
 *
 * Scalars stay text until a reader asks for a number, so `no` and `1.0` are good names. The tree
 * is built from libyaml's events, since its loader sets no limits and allows duplicate keys. */
#pragma once

#include "support/text.h"

enum {
    FB_YAML_MAX_BYTES = 32 << 20,
    FB_YAML_MAX_DEPTH = 32,
    FB_YAML_MAX_NODES = 1200000,
    FB_YAML_MAX_KEYS = 100
};

typedef enum { FB_SCALAR, FB_LIST, FB_MAPPING } fb_node_kind;

typedef struct fb_node {
    fb_location where;
    const char *text;             /* a scalar's; "" otherwise */
    const struct fb_node **items; /* a mapping's alternate between key and value */
    uint32_t count;               /* items of a list, pairs of a mapping */
    uint32_t expanded;            /* nodes at and below this one, counting aliases in full */
    uint8_t kind, height;
    bool is_plain; /* not quoted */
} fb_node;

/* Decodes `content` in place and parses it. The tree lives in the arena; NULL on failure. */
FB_CHECKED const fb_node *fb_parse_yaml(fb_arena *arena, const char *path, fb_text *content);
FB_CHECKED const fb_node *fb_read_yaml(fb_arena *arena, const char *path);
