/* What is added up. Every objective is the sum of the k largest costs, and says what k is. Each is
 * one file in objectives/ and one name in meson.build. */
#pragma once

#include "support/error.h"

typedef struct {
    const char *name, *summary;
    /* Where the name holds an amount, as top-10% does: what stands around it, and its range. */
    const char *prefix, *suffix, *range;
    bool (*is_in_range)(double amount);
    size_t (*worst_off)(double amount, size_t agents);
} fb_objective_def;

/* An fb_objective_kind is an index into these. */
enum { FB_MAX_OBJECTIVE_KINDS = 8 };
extern const fb_objective_def *const fb_objectives[];
extern const size_t fb_objective_count;
