/* Where the facilities stand. */
#pragma once

#include <facbench/mechanism.h>

typedef struct {
    double position;
    size_t site; /* its index, in a model with sites */
    double y;    /* where a position is a pair; otherwise 0 */
} fb_spot;

typedef struct {
    size_t count;
    fb_spot at[FB_MAX_FACILITIES]; /* F1 first; those past `count` are undefined */
} fb_layout;

static inline bool fb_same_layout(const fb_layout *a, const fb_layout *b)
{
    for (size_t i = 0; i < a->count; i++)
        if (a->at[i].position != b->at[i].position || a->at[i].site != b->at[i].site ||
            a->at[i].y != b->at[i].y)
            return false;
    return true;
}

static inline void fb_lay_out_pair(fb_layout *layout, const double *sites, fb_placement pair)
{
    layout->count = 2;
    layout->at[FB_F1] = (fb_spot){sites[pair.f1], pair.f1};
    layout->at[FB_F2] = (fb_spot){sites[pair.f2], pair.f2};
}

static inline fb_placement fb_pair_of(const fb_layout *layout)
{
    return (fb_placement){layout->at[FB_F1].site, layout->at[FB_F2].site};
}
