#include "proof/geometry.h"

#include "model/model.h"

static const fb_operator joins[] = {
    [FB_VARIANT_MAX] = FB_LARGER, [FB_VARIANT_SUM] = FB_PLUS, [FB_VARIANT_MIN] = FB_SMALLER};

bool fb_is_provable(fb_variant variant)
{
    return (size_t)variant < FB_COUNT_OF(joins);
}

static fb_term *point_of(const fb_branch_draw *draw, size_t turn, fb_term *const *quantiles)
{
    fb_term *point = NULL;
    for (size_t i = 0; i < draw->steps[turn]->term_count; i++) {
        fb_rational weight = draw->steps[turn]->terms[i].weight;
        point = fb_plus(point, fb_times_fraction(weight.top, weight.bottom,
                                                 quantiles[draw->quantile[turn][i]]));
    }
    return point;
}

const fb_symbolic_layout *fb_add_draws(fb_geometry *geometry, const fb_branch *branch,
                                       fb_term *const *quantiles, const char *name)
{
    const fb_symbolic_layout *first = &geometry->layouts[geometry->layout_count];
    for (size_t i = 0; i < branch->draw_count; i++) {
        fb_symbolic_layout *layout = &geometry->layouts[geometry->layout_count++];
        for (size_t turn = 0; turn < geometry->model.facilities; turn++) {
            size_t facility = layout->facility[turn] = branch->draws[i].facility[turn];
            layout->point[turn] = point_of(&branch->draws[i], turn, quantiles);
            layout->at[facility] =
                fb_has_sites(geometry->model)
                    ? fb_unknown(geometry->formula, FB_LENGTH, "%s%zu_f%zu", name, i + 1,
                                 facility + 1)
                    : fb_named(layout->point[turn], "%s%zu_f%zu", name, i + 1, facility + 1);
        }
    }
    return first;
}

const fb_symbolic_layout *fb_add_free_layout(fb_geometry *geometry, const char *name)
{
    fb_symbolic_layout *layout = &geometry->layouts[geometry->layout_count++];
    for (size_t i = 0; i < geometry->model.facilities; i++)
        layout->at[i] = fb_unknown(geometry->formula, FB_LENGTH, "%s_f%zu", name, i + 1);
    return layout;
}

/* The site `chosen` is nearer to the point than `other`, or as near and not to its right. */
static fb_term *wins(fb_term *point, fb_term *chosen, fb_term *other)
{
    fb_term *twice = fb_times_fraction(2, 1, point);
    fb_term *ends = fb_plus(chosen, other);
    return fb_and(fb_or(fb_at_most(other, chosen), fb_at_most(twice, ends)),
                  fb_or(fb_at_most(chosen, other), fb_less(ends, twice)));
}

/* The first facility's site is no longer free. It is at most one of another layout's two. */
static void require_second_nearest(const fb_symbolic_layout *layout,
                                   const fb_symbolic_layout *other)
{
    fb_term *taken = layout->at[layout->facility[0]];
    fb_term *chosen = layout->at[layout->facility[1]];
    fb_term *beats_f1 = wins(layout->point[1], chosen, other->at[FB_F1]);
    fb_term *beats_f2 = wins(layout->point[1], chosen, other->at[FB_F2]);
    fb_require(fb_or(fb_and(beats_f1, fb_or(beats_f2, fb_equal(other->at[FB_F2], taken))),
                     fb_and(beats_f2, fb_equal(other->at[FB_F1], taken))));
}

static void require_nearest_among(const fb_geometry *geometry, const fb_symbolic_layout *layout,
                                  const fb_symbolic_layout *other)
{
    size_t count = geometry->model.facilities;
    bool is_exclusive = fb_placement_of(geometry->model)->is_exclusive;
    for (size_t turn = 0; turn < count; turn++) {
        fb_term *chosen = layout->at[layout->facility[turn]];
        bool has_free_choice = turn == 0 || !is_exclusive;
        for (size_t i = 0; has_free_choice && i < count; i++)
            if (other->at[i] != chosen)
                fb_require(wins(layout->point[turn], chosen, other->at[i]));
        if (!has_free_choice && other != layout)
            require_second_nearest(layout, other);
    }
}

void fb_require_nearest(const fb_geometry *geometry, bool keeps_apart)
{
    if (!fb_has_sites(geometry->model))
        return;
    bool has_pairs =
        geometry->model.facilities == 2 && fb_placement_of(geometry->model)->is_exclusive;
    fb_remark(geometry->formula,
              "Each facility is on the nearest free site, and of two on the left one.");
    for (size_t i = 0; i < geometry->layout_count; i++) {
        const fb_symbolic_layout *layout = &geometry->layouts[i];
        for (size_t k = 0; layout->point[0] != NULL && k < geometry->layout_count; k++)
            require_nearest_among(geometry, layout, &geometry->layouts[k]);
        if (keeps_apart && has_pairs)
            fb_require(fb_not(fb_equal(layout->at[FB_F1], layout->at[FB_F2])));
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
