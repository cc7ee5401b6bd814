/* Sketches off the line: where to put their positions, and how to move and round them. Only the
 * space's descriptor is asked, so these serve any space. */
#pragma once

#include "search/sketch.h"

/* Gives the sketch its sites, the positions of its groups, its prediction and a scale. Their
 * numbers are set. With `is_coarse` they lie on a coarse grid, where ties are common. */
void fb_scatter_sketch(fb_sketch *sketch, bool is_coarse, fb_stream *stream);

/* One to try in place of `old`: near it, on another, between two, or in line with one. */
fb_position fb_position_to_try(const fb_sketch *sketch, fb_position old, fb_stream *stream);

/* Moves a group, a site or the prediction, or all that share a position or a coordinate. */
void fb_move_in_space(fb_sketch *sketch, const fb_search_space *shape, fb_stream *stream);

/* The largest distance from the first group to a site or a group. */
double fb_sketch_extent(const fb_sketch *sketch);

/* Offers the sketch with shorter numbers, all at once and then one by one. `offer` sets *sketch if
 * it takes one. */
void fb_offer_roundings(const fb_sketch *sketch, bool (*offer)(void *context, fb_sketch rounded),
                        void *context);

/* How many digits its numbers have together. */
double fb_digits_of_sketch(const fb_sketch *sketch);
