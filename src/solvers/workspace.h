/* Instances with room for the solvers, so that measuring one allocates nothing. */
#pragma once

#include "model/profile.h"
#include "solvers/distance_tree.h"
#include "solvers/line.h"
#include "solvers/site_table.h"

/* The bits of an instance's `prepared`. */
enum { FB_HAS_TREES = 1, FB_HAS_LINES = 2, FB_HAS_DEPTHS = 4, FB_HAS_SITE_TABLE = 8 };
enum { FB_DEPTH_STRIDE = 4, FB_SLOPES = 2 * FB_CLASS_COUNT + 1 };

/* The sites for F2 that may still be best, when F1 is on site `row`. */
typedef struct {
    uint32_t row, begin, end;
} fb_open_row;

struct fb_workspace {
    union { /* they also take turns at `tree_positions` */
        fb_distance_tree trees[FB_CLASS_COUNT];
        fb_line lines[FB_CLASS_COUNT];
    };
    /* top_tangent.c's. A layout is mostly near the last one, so its answer is where to start. */
    double *depths; /* for both ends of each class */
    size_t last_counted[FB_SLOPES];

    fb_site_table *site_table; /* off the line */

    double *tree_positions;
    fb_tree_node *tree_nodes;
    union { /* one for each place: a site, or without sites an agent */
        fb_open_row *open_rows;
        uint32_t *ranks;
    };
};

/* For more than two facilities: a row for each, with a value for each place and one more. */
static inline double *fb_layers_of(fb_instance *instance)
{
    return (double *)(instance->workspace + 1);
}

static inline fb_site_table *fb_site_table_of(fb_instance *instance)
{
    if (!(instance->prepared & FB_HAS_SITE_TABLE))
        fb_fill_site_table(instance->workspace->site_table, instance);
    instance->prepared |= FB_HAS_SITE_TABLE;
    return instance->workspace->site_table;
}

/* One for each class. They last until the next seal, or until the distance trees take the room. */
const fb_line *fb_lines_of(fb_instance *instance);

/* Room for any instance up to this size; NULL on failure. Free it with fb_instance_free. */
FB_CHECKED fb_instance *fb_instance_reserve(fb_model_spec model, size_t agents, size_t sites);
double fb_instance_bytes(fb_model_spec model, size_t agents, size_t sites);

/* Reserves and expands; NULL on failure. */
FB_CHECKED fb_instance *fb_profile_instance(const fb_profile *profile, fb_view view);
