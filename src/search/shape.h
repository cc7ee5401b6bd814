/* What the user holds a search to, and how many sites it tries in each model. */
#pragma once

#include "model/model.h"
#include "search/chance.h"
#include "search/scale.h"

enum { FB_SKETCH_SITES = 32, FB_FEW_SITES = 6, FB_MOST_LAYOUTS = 13000 };

typedef struct {
    fb_model_spec model;
    size_t sites;   /* fixed at this number, or free if 0 */
    fb_set classes; /* that agents may have, or claim */
    fb_interval domain;
} fb_search_space;

/* Most sketches have from the fewest to a few sites. Both are 0 in a model without sites. */
size_t fb_fewest_sites(fb_model_spec model);
size_t fb_few_sites(fb_model_spec model);

/* So many, or all nodes if a graph has fewer. */
size_t fb_sites_in_space(fb_model_spec model, size_t sites);

/* The ways to place identical facilities on enough sites. */
double fb_layout_count(fb_model_spec model, size_t sites);

/* The most sites on which a search can try every layout at every step. */
size_t fb_most_valued_sites(fb_model_spec model);

fb_class fb_random_class(const fb_search_space *shape, fb_stream *stream);

/* More than a few if `most` allows, and often `most`. */
size_t fb_random_many_sites(fb_model_spec model, size_t most, fb_stream *stream);
