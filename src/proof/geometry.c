#include "proof/geometry.h"
#include "rules/compiled_rule.h"
#include "support/exact_number.h"

static const fb_operator joins[] = {
    [FB_VARIANT_MAX] = FB_LARGER, [FB_VARIANT_SUM] = FB_PLUS, [FB_VARIANT_MIN] = FB_SMALLER};

bool fb_is_provable(fb_variant variant)
{
    return (size_t)variant < FB_COUNT_OF(joins);
}

fb_term *fb_domain_end(const fb_geometry *geometry, unsigned side)
{
    mpq_t end;
    mpq_init(end);
    fb_set_decimal(end, side == FB_LEFT ? geometry->model.domain.low : geometry->model.domain.high);
    fb_term *term = fb_length(geometry->formula, end);
    mpq_clear(end);
    return term;
}

fb_term *fb_add_position(const fb_geometry *geometry, const char *name, size_t number)
{
    fb_term *position = fb_unknown(geometry->formula, FB_LENGTH, "%s%zu", name, number);
    if (geometry->model.has_domain)
        fb_require(fb_and(fb_at_most(fb_domain_end(geometry, FB_LEFT), position),
                          fb_at_most(position, fb_domain_end(geometry, FB_RIGHT))));
    return position;
}

static fb_symbolic_site add_site(fb_geometry *geometry, fb_symbolic_site site)
{
    static const char *const names[] = {"site", "nearest", "farthest", "beside", "outer", "next"};
    fb_formula *formula = geometry->formula;
    site.at = fb_add_position(geometry, names[site.role], geometry->site_count + 1);
    if (site.role == FB_NEXT_SITE)
        site.exists = fb_unknown(formula, FB_TRUTH, "has_next%zu", geometry->site_count + 1);
    fb_symbolic_site *added =
        fb_arena_push(&formula->pool.arena, &geometry->sites, &geometry->site_count, sizeof site);
    formula->failed |= added == NULL;
    if (added != NULL)
        *added = site;
    return site;
}

void fb_fix_sites(fb_geometry *geometry, size_t count)
{
    fb_term *before = NULL;
    for (size_t i = 0; i < count; i++) {
        fb_term *at = add_site(geometry, (fb_symbolic_site){.partner = before}).at;
        fb_require(before == NULL ? NULL : fb_at_most(before, at));
        before = at;
    }
    geometry->fixed_count = geometry->site_count;
}

fb_symbolic_site fb_find_site(fb_geometry *geometry, fb_symbolic_site wanted)
{
    wanted.point = wanted.point == NULL ? NULL : fb_shared(wanted.point);
    if (wanted.role == FB_NEXT_SITE && wanted.side == FB_RIGHT)
        wanted.partner = wanted.point;
    for (size_t i = 0; i < geometry->site_count; i++) {
        fb_symbolic_site known = geometry->sites[i];
        if (known.role == wanted.role && known.side == wanted.side && known.point == wanted.point &&
            known.partner == wanted.partner)
            return known;
    }
    return add_site(geometry, wanted);
}

fb_term *fb_place_symbolically(fb_geometry *geometry, fb_term *point, bool is_far, fb_term *taken)
{
    if (fb_has_sites(geometry->model))
        return fb_find_site(geometry,
                            (fb_symbolic_site){
                                is_far ? FB_FARTHEST_SITE : FB_NEAREST_SITE, 0, point,
                                fb_placement_of(geometry->model)->is_exclusive ? taken : NULL})
            .at;
    if (!geometry->model.has_domain)
        return fb_shared(point);
    fb_term *low = fb_domain_end(geometry, FB_LEFT);
    fb_term *high = fb_domain_end(geometry, FB_RIGHT);
    point = fb_shared(point);
    return fb_shared(
        is_far ? fb_if(fb_at_most(fb_plus(low, high), fb_times_fraction(2, 1, point)), low, high)
               : fb_apply(FB_SMALLER, fb_apply(FB_LARGER, point, low), high));
}

fb_symbolic_layout fb_add_free_layout(fb_geometry *geometry)
{
    fb_symbolic_layout layout = {{NULL, NULL}};
    bool is_exclusive = fb_placement_of(geometry->model)->is_exclusive;
    for (size_t i = 0; i < geometry->model.facilities; i++)
        layout.at[i] =
            fb_has_sites(geometry->model)
                ? add_site(geometry,
                           (fb_symbolic_site){.partner = is_exclusive ? layout.at[0] : NULL})
                      .at
                : fb_add_position(geometry, "best", i + 1);
    return layout;
}

/* The site is nearer to its point than `other`, or as near and not to its right; or the same with
 * "farther". */
static fb_term *beats(const fb_symbolic_site *site, fb_term *other)
{
    fb_term *twice = fb_times_fraction(2, 1, site->point);
    fb_term *ends = fb_plus(site->at, other);
    fb_term *low = site->role == FB_FARTHEST_SITE ? ends : twice;
    fb_term *high = site->role == FB_FARTHEST_SITE ? twice : ends;
    return fb_and(fb_or(fb_at_most(other, site->at), fb_at_most(low, high)),
                  fb_or(fb_at_most(site->at, other), fb_less(high, low)));
}

/* Whether a lies at or beyond b, on that side. */
static fb_term *reaches(unsigned side, fb_term *a, fb_term *b)
{
    return side == FB_LEFT ? fb_at_most(a, b) : fb_at_most(b, a);
}

/* What the site's role says of any other site. */
static fb_term *against_place(const fb_symbolic_site *site, fb_term *other)
{
    unsigned side = site->side;
    switch (site->role) {
    case FB_NEAREST_SITE:
    case FB_FARTHEST_SITE:
        return fb_or(beats(site, other),
                     site->partner == NULL ? NULL : fb_equal(other, site->partner));
    case FB_SITE_BESIDE:
        return fb_and(fb_implies(reaches(side, other, site->point),
                                 fb_and(reaches(side, site->at, site->point),
                                        reaches(side, other, site->at))),
                      fb_or(reaches(side, site->at, site->point), reaches(side, site->at, other)));
    case FB_OUTER_SITE:
        return reaches(side, site->at, other);
    case FB_NEXT_SITE:
        return fb_or(reaches(side, site->point, other),
                     fb_and(site->exists, reaches(side, other, site->at)));
    default:
        return NULL;
    }
}

/* Whether the site and its partner are two in this place. */
static fb_term *is_double_at(const fb_symbolic_site *site, fb_term *place)
{
    return fb_and(site->exists, fb_and(fb_equal(site->at, place), fb_equal(site->partner, place)));
}

/* What it says where its partner's place holds two sites. */
static fb_term *against_double(const fb_symbolic_site *site)
{
    return site->role == FB_NEXT_SITE ? fb_and(site->exists, fb_equal(site->at, site->partner))
                                      : beats(site, site->partner);
}

static void require_next_in_order(const fb_symbolic_site *site)
{
    fb_term *is_beyond =
        site->side == FB_LEFT ? fb_less(site->at, site->point) : fb_at_most(site->point, site->at);
    fb_require(fb_and(fb_implies(site->exists, is_beyond),
                      fb_or(site->exists, fb_equal(site->at, site->point))));
}

static void require_among_fixed(const fb_geometry *geometry, const fb_symbolic_site *site)
{
    fb_term *is_one = NULL;
    fb_term *is_two = fb_number(geometry->formula, FB_TRUTH, 0, 1);
    for (size_t i = 0; i < geometry->fixed_count; i++) {
        is_one = fb_or(is_one, fb_equal(site->at, geometry->sites[i].at));
        is_two = i == 0 ? is_two : fb_or(is_two, is_double_at(&geometry->sites[i], site->at));
    }
    fb_require(is_one);
    if (site->partner != NULL)
        fb_require(fb_implies(is_double_at(site, site->at), is_two));
}

static void require_role(const fb_geometry *geometry, const fb_symbolic_site *site)
{
    size_t count = geometry->fixed_count > 0 ? geometry->fixed_count : geometry->site_count;
    for (const fb_symbolic_site *other = geometry->sites; other < geometry->sites + count;
         other++) {
        if (other == site)
            continue;
        fb_require(against_place(site, other->at));
        if (site->partner != NULL && other->partner != NULL)
            fb_require(fb_implies(is_double_at(other, site->partner), against_double(site)));
    }
}

void fb_require_sites(const fb_geometry *geometry, bool keeps_apart)
{
    if (geometry->site_count > 0)
        fb_remark(geometry->formula, "Each site is what its name says, and of two the left one.");
    for (size_t i = 0; i < geometry->site_count; i++) {
        const fb_symbolic_site *site = &geometry->sites[i];
        if (site->role == FB_NEXT_SITE)
            require_next_in_order(site);
        if (site->role != FB_ANY_SITE)
            require_role(geometry, site);
        if (geometry->fixed_count > 0 && i >= geometry->fixed_count)
            require_among_fixed(geometry, site);
        if (keeps_apart && site->partner != NULL)
            fb_require(fb_not(is_double_at(site, site->at)));
    }
}

fb_term *fb_symbolic_cost(const fb_geometry *geometry, fb_class approves, fb_term *position,
                          const fb_symbolic_layout *layout)
{
    if (approves != FB_CLASS_BOTH)
        return fb_term_distance(position, layout->at[approves == FB_CLASS_F1 ? FB_F1 : FB_F2]);
    fb_term *cost = NULL;
    for (size_t i = 0; i < geometry->model.facilities; i++)
        cost = fb_apply(joins[geometry->variant], cost, fb_term_distance(position, layout->at[i]));
    return cost;
}

fb_term *fb_by_chance(const fb_symbolic_layout *layout, fb_term *term)
{
    term = fb_times(layout->chance, term);
    return fb_if(layout->guard, term, fb_number(term->formula, FB_LENGTH, 0, 1));
}

/* A place is a site twice only if a site and its partner need it. */
static size_t read_sites(const fb_geometry *geometry, double *sites)
{
    size_t count = 0;
    for (size_t i = 0;
         i < (geometry->fixed_count > 0 ? geometry->fixed_count : geometry->site_count); i++) {
        const fb_symbolic_site *site = &geometry->sites[i];
        bool is_double = site->partner != NULL &&
                         (site->exists == NULL || fb_holds(site->exists)) &&
                         mpq_equal(site->at->value, site->partner->value);
        size_t there = 0;
        sites[count] = fb_double_of(site->at->value);
        for (size_t other = 0; other < count; other++)
            there += sites[other] == sites[count];
        count += geometry->fixed_count > 0 || there < 1 + (size_t)is_double;
    }
    fb_sort(sites, count);
    return count;
}

bool fb_read_profile_of(const fb_geometry *geometry, const fb_group *groups, size_t group_count,
                        fb_profile *profile)
{
    double *prediction = fb_arena_allocate(
        &geometry->formula->pool.arena, FB_MAX_FACILITIES + geometry->site_count, sizeof(double));
    if (prediction == NULL)
        return false;
    double *sites = prediction + FB_MAX_FACILITIES;
    for (size_t i = 0; geometry->model.has_prediction && i < geometry->model.facilities; i++)
        prediction[i] = fb_double_of(geometry->prediction[i]->value);
    *profile = (fb_profile){
        geometry->model, groups, group_count, sites, read_sites(geometry, sites), prediction};
    return true;
}
