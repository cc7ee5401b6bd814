/* An outcome in fractions. */
#pragma once

#include <facbench/model.h>
#include <gmp.h>

/* Its fractions are in a pool. */
typedef struct {
    size_t count;
    mpq_ptr chances;   /* they sum to 1 */
    mpq_ptr positions; /* FB_MAX_FACILITIES for each draw, F1 first */
} fb_exact_outcome;

static inline mpq_ptr fb_exact_layout(const fb_exact_outcome *outcome, size_t draw)
{
    return &outcome->positions[draw * FB_MAX_FACILITIES];
}
