/* The model in terms of a formula: the sites that a question needs, and what an agent pays. */
#pragma once

#include "model/model.h"
#include "model/profile.h"
#include "proof/formula.h"

typedef enum {
    FB_ANY_SITE,
    FB_NEAREST_SITE,  /* to the point, but for the partner */
    FB_FARTHEST_SITE, /* the same */
    FB_SITE_BESIDE,   /* the point, on one side */
    FB_OUTER_SITE,    /* on one side */
    FB_NEXT_SITE      /* from the first site at the point, on one side */
} fb_site_role;

typedef struct {
    fb_site_role role;
    unsigned side;
    fb_term *point;
    fb_term *partner; /* NULL, or the place of another site, which may be the same place */
    fb_term *at;
    fb_term *exists; /* of a next site; where it does not, it is at the point */
} fb_symbolic_site;

typedef struct {
    fb_term *at[2];    /* by facility */
    mpq_srcptr chance; /* where the guard holds; elsewhere it is 0 */
    fb_term *guard;
} fb_symbolic_layout;

/* All layouts of one question stand on its sites. Start from the first three fields. */
typedef struct {
    fb_formula *formula;
    fb_model_spec model;
    fb_variant variant;
    fb_symbolic_site *sites;
    size_t site_count;
    size_t fixed_count; /* if not 0, the first so many are all that the instance has */
    fb_term *prediction[2];
} fb_geometry;

/* Whether a variant's cost can be written in linear arithmetic here. */
bool fb_is_provable(fb_variant variant);

/* An unknown that lies in the domain, if there is one. */
fb_term *fb_add_position(const fb_geometry *geometry, const char *name, size_t number);

fb_term *fb_domain_end(const fb_geometry *geometry, unsigned side);

/* Before any other site. */
void fb_fix_sites(fb_geometry *geometry, size_t count);

/* Completes a site from its first four fields. One that was asked for before is the same. */
fb_symbolic_site fb_find_site(fb_geometry *geometry, fb_symbolic_site wanted);

/* Where a facility goes. `taken` is NULL, or where the one before it stands. */
fb_term *fb_place_symbolically(fb_geometry *geometry, fb_term *point, bool is_far, fb_term *taken);

/* A layout that may stand anywhere. */
fb_symbolic_layout fb_add_free_layout(fb_geometry *geometry);

/* Requires of each site what its role says, among all the others. `keeps_apart` also forbids two
 * sites in one place, which gives plainer witnesses. */
void fb_require_sites(const fb_geometry *geometry, bool keeps_apart);

fb_term *fb_symbolic_cost(const fb_geometry *geometry, fb_class approves, fb_term *position,
                          const fb_symbolic_layout *layout);

/* chance * term where the layout's guard holds, and 0 elsewhere. */
fb_term *fb_by_chance(const fb_symbolic_layout *layout, fb_term *term);

/* An instance of these groups, with the sites and the prediction at the formula's current values.
 * Those live in the formula. */
FB_CHECKED bool fb_read_profile_of(const fb_geometry *geometry, const fb_group *groups,
                                   size_t group_count, fb_profile *profile);
