/* The names that users gave to positions. Only figures and tables use them. */
#pragma once

#include "model/position.h"
#include "support/memory.h"

typedef struct {
    fb_position position;
    const char *name;
    size_t order; /* of adding */
} fb_named_place;

/* A zeroed one is empty. All of it lives in an arena. */
typedef struct {
    fb_named_place *items;
    size_t count;
} fb_place_names;

/* Keeps the pointer. NULL or an empty name adds nothing. Sort them before the first look-up. */
FB_CHECKED bool fb_name_place(fb_arena *arena, fb_place_names *names, fb_position position,
                              const char *name);
FB_CHECKED bool fb_add_place_names(fb_arena *arena, fb_place_names *names, fb_place_names more);
void fb_sort_place_names(fb_place_names *names);

/* The first that the position was given, or NULL. */
const char *fb_given_name(fb_place_names names, fb_position position);

/* The same, or else the name of its node. */
const char *fb_name_of_place(const fb_model_spec *model, fb_place_names names,
                             fb_position position);
