/* Random sketches, and small changes to them, for the search for a worst case.
 *
 * Worst cases sit on ties. So a position is a coarse part, in steps of FB_COARSE, plus a fine
 * part of a few units that stands for the epsilon of a proof. Both parts of a site are even,
 * which keeps every midpoint on the grid. */
#pragma once

#include "search/sketch.h"

#define FB_COARSE 65536.0

static inline double fb_coarse_part(double position)
{
    return floor(position / FB_COARSE + 0.5);
}

static inline double fb_fine_part(double position)
{
    return position - FB_COARSE * fb_coarse_part(position);
}

/* Moves a site by an even `shift`, and with it the groups on it or halfway to another site, so
 * that a search can walk along a ridge. Twins are sites with the same coarse part. */
void fb_drag_site(fb_sketch *sketch, size_t site, double shift, bool with_twins);

/* In the whole scale, which need not fit the domain. */
void fb_random_sketch(fb_sketch *sketch, const fb_search_space *shape, size_t agents,
                      fb_stream *stream);

/* Keeps the number of agents. False if the change led nowhere or out of bounds. */
bool fb_change_sketch(fb_sketch *sketch, const fb_search_space *shape, bool counts_only,
                      fb_stream *stream);
