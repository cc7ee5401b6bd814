/* Where agents and sites lie. Each space is one file in spaces/ and one name in meson.build. */
#pragma once

#include "model/interval.h"

#include <gmp.h>

typedef struct {
    const char *name, *summary;
    const char *phrase; /* "on a circle" */
    fb_interval range;  /* of a position */
    bool is_flat;       /* a shift keeps all distances, and a change of scale multiplies them */
    double (*distance)(double a, double b);
    /* The same for the exact checker, written again; NULL if fractions cannot hold it. */
    void (*exact_distance)(mpq_ptr distance, mpq_srcptr a, mpq_srcptr b);
} fb_space_def;

enum { FB_SPACE_LINE, FB_MAX_SPACES = 8 };
extern const fb_space_def *const fb_spaces[];
extern const size_t fb_space_count;
