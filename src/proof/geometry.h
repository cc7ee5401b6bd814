/* The model in terms of a formula: where a branch puts the facilities, and what an agent pays. */
#pragma once

#include "model/model.h"
#include "proof/branches.h"
#include "proof/formula.h"

enum { FB_MOST_SYMBOLIC_LAYOUTS = 2 * FB_MOST_DRAWS };

typedef struct {
    fb_term *at[2];     /* by facility */
    fb_term *point[2];  /* by turn: what each is put near; NULL for a layout that is just there */
    size_t facility[2]; /* by turn */
} fb_symbolic_layout;

/* The layouts of one question, which all stand on the same sites. Start from the first three. */
typedef struct {
    fb_formula *formula;
    fb_model_spec model;
    fb_variant variant;
    fb_symbolic_layout layouts[FB_MOST_SYMBOLIC_LAYOUTS];
    size_t layout_count;
} fb_geometry;

/* Whether a variant's cost can be written in linear arithmetic here. */
bool fb_is_provable(fb_variant variant);

/* Adds a layout for each draw, given the places of the branch's quantiles. Returns the first. */
const fb_symbolic_layout *fb_add_draws(fb_geometry *geometry, const fb_branch *branch,
                                       fb_term *const *quantiles, const char *name);

/* Adds a layout that may stand anywhere. */
const fb_symbolic_layout *fb_add_free_layout(fb_geometry *geometry, const char *name);

/* Requires that each facility stands on the nearest site that was free, among those of all layouts.
 * `keeps_apart` also forbids two sites in one place, which gives plainer witnesses. */
void fb_require_nearest(const fb_geometry *geometry, bool keeps_apart);

fb_term *fb_symbolic_cost(const fb_geometry *geometry, fb_class approves, fb_term *position,
                          const fb_symbolic_layout *layout);
