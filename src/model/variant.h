/* What an agent pays. Each variant is one file in variants/ and one name in meson.build. */
#pragma once

#include "support/error.h"

#include <gmp.h>

typedef struct {
    const char *name, *summary;
    /* From her distances to the facilities that she approves, in their order, if there are two or
     * more; for one she pays the distance. It is never negative, and scales as the distances do. */
    double (*pays)(const double *distances, size_t count);
    /* The same for the exact checker, written again so that a slip in either shows. */
    void (*pays_exactly)(mpq_t cost, mpq_t *distances, size_t count);
} fb_variant_def;

/* An fb_variant is an index into these. */
enum { FB_MAX_VARIANTS = 8 };
extern const fb_variant_def *const fb_variants[];
extern const size_t fb_variant_count;

static inline const char *fb_variant_name(fb_variant variant)
{
    return fb_variants[variant]->name;
}
