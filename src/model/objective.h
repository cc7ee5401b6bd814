/* What is made of the agents' costs. Each objective is one file in objectives/ and one name in
 * meson.build. */
#pragma once

#include "support/error.h"

typedef enum {
    FB_MINIMISED,
    FB_MAXIMISED,
    FB_AS_AGENTS_WISH /* minimised, unless facilities are obnoxious */
} fb_sense;

typedef struct {
    const char *name, *summary;
    fb_sense sense;
    bool is_index; /* a number of its own kind, and no cost or utility */
    /* Where the name holds an amount, as top-10% does: what stands around it, and its range. */
    const char *prefix, *suffix, *range;
    bool (*is_in_range)(double amount);

    /* One of these two, unless it is the user's own. The sum of the k largest costs says what k is,
     * and has tuned solvers. */
    size_t (*worst_off)(double amount, size_t agents);
    const char *formula; /* as a user writes one, with P for the amount */
} fb_objective_def;

/* An fb_objective_kind is an index into these. */
enum { FB_MAX_OBJECTIVE_KINDS = 16 };
extern const fb_objective_def *const fb_objectives[];
extern const size_t fb_objective_count;
