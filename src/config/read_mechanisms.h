#pragma once

#include "experiment/experiment.h"

/* A mechanism from outside a config: a text as -m takes it, an item of `mechanisms` without a
 * sweep, or else a callback. */
typedef struct {
    const char *text;
    fb_callback callback;
    const fb_node *entry;
    const char *doubt; /* why the callback's version says nothing, or NULL */
    bool sees_weights; /* the callback */
} fb_mechanism_source;

typedef struct {
    fb_mechanism_source *items;
    size_t count;
} fb_mechanism_sources;

/* The mechanism keeps nothing of the source. Loads and starts nothing. */
FB_CHECKED bool fb_read_mechanism_source(fb_arena *arena, const fb_mechanism_source *source,
                                         fb_hosted *mechanism);

/* These two fill the experiment's mechanisms. They load and start nothing. */
FB_CHECKED bool fb_read_mechanisms(fb_experiment *experiment, const fb_node *list);
FB_CHECKED bool fb_take_mechanisms(fb_experiment *experiment, fb_mechanism_sources sources);

/* For a file that should be a config or an instance. */
FB_CHECKED bool fb_check_not_a_rule(const fb_node *root);
