#include "search/moves.h"

#include "search/counts.h"
#include "search/space_moves.h"
#include "search/weight_moves.h"
#include "support/error.h"

enum { MOST_GROUPS = 9, SPARE_GROUPS = 4, REACH = 4096 /* coarse steps */, LARGEST_FINE = 64 };

typedef struct {
    fb_sketch *sketch;
    const fb_search_space *shape;
    fb_stream *stream;
} mover;

static size_t below(const mover *move, size_t limit)
{
    return fb_random_below(move->stream, limit);
}

static double signed_size(const mover *move, size_t limit)
{
    double size = (double)fb_random_size(move->stream, limit);
    return size * (2 * fb_one_in(move->stream, 2) - 1); /* a branch would be mispredicted */
}

static fb_group *any_group(const mover *move)
{
    return &move->sketch->groups[below(move, move->sketch->group_count)];
}

/* Where there are no sites, agents are each other's landmarks. */
static double any_landmark(const mover *move)
{
    if (move->sketch->site_count == 0)
        return any_group(move)->truth.position;
    return move->sketch->sites[below(move, move->sketch->site_count)];
}

static double anywhere(const mover *move)
{
    return FB_COARSE * ((double)below(move, REACH) - REACH / 2.0);
}

static fb_class any_class(const mover *move)
{
    return fb_random_class(move->shape, move->stream);
}

static double agent_position(const mover *move, double old)
{
    double side = (double)below(move, 3) - 1;
    double first = any_landmark(move);
    switch (below(move, 10)) {
    case 0:
    case 1:
        return first;
    case 2:
    case 3:
    case 4:
        return floor((first + any_landmark(move)) / 2) + side;
    case 5:
        return any_group(move)->truth.position + side;
    case 6: /* equal spacing, or a mirror point: one gap laid off from another landmark */
        first = (any_group(move)->truth.position - first) * (side < 0 ? -1 : 1);
        return any_landmark(move) + first;
    case 7:
        return old + signed_size(move, 4);
    default:
        return old + FB_COARSE * signed_size(move, REACH);
    }
}

static double site_position(const mover *move, double old)
{
    double side = 2 * ((double)below(move, 3) - 1);
    double position = any_group(move)->truth.position;
    switch (below(move, 8)) {
    case 0:
    case 1:
        position = any_landmark(move) + (side < 0 ? -2 : 2);
        break;
    case 2:
        position += side;
        break;
    case 3:
    case 4: /* leaves a group halfway between this site and another */
        position = 2 * position - any_landmark(move) + side;
        break;
    case 5:
        position = old + 2 * signed_size(move, 4);
        break;
    default:
        position = old + 2 * FB_COARSE * signed_size(move, REACH / 2);
    }
    return 2 *
           (FB_COARSE * floor(fb_coarse_part(position) / 2) + floor(fb_fine_part(position) / 2));
}

static void move_group(const mover *move)
{
    fb_group *group = any_group(move);
    group->truth.position = agent_position(move, group->truth.position);
}

static void move_site(const mover *move)
{
    double *site = &move->sketch->sites[below(move, move->sketch->site_count)];
    *site = site_position(move, *site);
}

void fb_drag_site(fb_sketch *sketch, size_t site, double shift, bool with_twins)
{
    double steps[FB_SKETCH_SITES];
    for (size_t k = 0; k < sketch->site_count; k++)
        steps[k] = fb_coarse_part(sketch->sites[k]);
    double from = fb_coarse_part(sketch->sites[site]);
    for (size_t i = 0; i < sketch->group_count; i++) {
        static const double shares[] = {0, 0.5, 1, 1};
        double *position = &sketch->groups[i].truth.position;
        double coarse = fb_coarse_part(*position);
        bool is_halfway = false;
        for (size_t k = 0; k < sketch->site_count; k++)
            is_halfway |= 2 * coarse == from + steps[k];
        *position += shares[2 * (coarse == from) + is_halfway] * shift;
    }
    for (size_t k = 0; k < sketch->site_count; k++)
        sketch->sites[k] += shift * ((k == site) | (with_twins & (steps[k] == from)));
}

static void drag_site(const mover *move)
{
    size_t site = below(move, move->sketch->site_count);
    double shift = site_position(move, move->sketch->sites[site]) - move->sketch->sites[site];
    fb_drag_site(move->sketch, site, shift, !fb_one_in(move->stream, 4));
}

/* A sketch with many sites keeps them, since they are what it is there to try. */
static void add_or_remove_site(const mover *move)
{
    fb_sketch *sketch = move->sketch;
    size_t fewest = fb_fewest_sites(sketch->model);
    size_t few = fb_few_sites(sketch->model);
    if (move->shape->sites > 0 || sketch->site_count > few) {
        move_site(move);
    } else if (sketch->site_count > fewest + below(move, few - fewest)) {
        fb_sketch_remove_site(sketch, below(move, sketch->site_count));
    } else {
        double position = site_position(move, any_landmark(move));
        sketch->sites[sketch->site_count++] = position;
    }
}

/* Widens or narrows one gap between groups, and keeps the others. */
static void stretch_gap(const mover *move)
{
    fb_group *first = any_group(move);
    double shift = agent_position(move, first->truth.position) - first->truth.position;
    for (fb_group *group = first; group < move->sketch->groups + move->sketch->group_count; group++)
        group->truth.position += shift;
}

static void transfer(fb_group *from, fb_group *to, size_t count)
{
    count = count < from->count ? count : from->count;
    from->count -= count;
    to->count += count;
}

/* Sizes are critical several at a time, so one amount moves along up to four routes. */
static void shift_counts(const mover *move)
{
    size_t amount = fb_random_size(move->stream, any_group(move)->count);
    for (size_t routes = fb_random_size(move->stream, 4); routes > 0; routes--) {
        fb_group *from = any_group(move);
        transfer(from, any_group(move), amount);
    }
}

static void change_class(const mover *move)
{
    fb_group *group = any_group(move);
    group->truth.approves = any_class(move);
}

static void split_group(const mover *move)
{
    fb_sketch *sketch = move->sketch;
    if (sketch->group_count >= MOST_GROUPS &&
        sketch->group_count >= sketch->model.facilities + SPARE_GROUPS)
        return;
    fb_group *from = any_group(move);
    fb_group added = {.truth = from->truth, .weight = from->weight};
    size_t change = below(move, 3);
    if (change != 0 && fb_is_on_line(&sketch->model))
        added.truth.position = agent_position(move, added.truth.position);
    else if (change != 0)
        added.truth =
            fb_type_at(fb_position_to_try(sketch, FB_POSITION_OF(added.truth), move->stream),
                       added.truth.approves);
    if (change != 1)
        added.truth.approves = any_class(move);
    transfer(from, &added,
             fb_one_in(move->stream, 3) ? from->count / 2
                                        : fb_random_size(move->stream, from->count));
    sketch->groups[sketch->group_count++] = added;
}

static void join_groups(const mover *move)
{
    fb_group *from = any_group(move);
    transfer(from, any_group(move), from->count);
}

static void move_prediction(const mover *move)
{
    size_t facility = below(move, move->sketch->model.facilities);
    double *point = &move->sketch->prediction[facility];
    *point = agent_position(move, *point);
    double steps = fb_one_in(move->stream, 3) ? 64 : 1;
    move->sketch->errors[facility] = (double)below(move, 2 * (size_t)steps + 1) / steps - 1;
}

/* Ties go left, so a mirror image behaves differently; doubling makes epsilon count for less. */
static void transform(const mover *move)
{
    double *positions[FB_SKETCH_POSITIONS];
    size_t count = fb_sketch_positions(move->sketch, positions);
    double centre = fb_coarse_part(any_landmark(move));
    bool mirrors = fb_one_in(move->stream, 3);
    for (size_t i = 0; i < count; i++)
        *positions[i] = mirrors ? -*positions[i]
                                : 2 * FB_COARSE * (fb_coarse_part(*positions[i]) - centre) +
                                      fb_fine_part(*positions[i]);
}

/* The fine part is found in integers, which is quicker than fb_fine_part. */
static bool is_near_coarse_step(double position)
{
    unsigned long shifted = (unsigned long)((long)position + LARGEST_FINE);
    return shifted % (unsigned long)FB_COARSE <= 2UL * LARGEST_FINE;
}

static bool is_in_bounds(const fb_sketch *sketch)
{
    fb_interval range = fb_sketch_range(sketch);
    bool ok = fb_larger(-range.low, range.high) <= REACH * FB_COARSE;
    for (size_t i = 0; i < fb_free_points(sketch); i++)
        ok &= fabs(sketch->prediction[i]) <= REACH * FB_COARSE &&
              is_near_coarse_step(sketch->prediction[i]);
    for (size_t i = 0; i < sketch->site_count; i++)
        ok &= is_near_coarse_step(sketch->sites[i]);
    for (size_t i = 0; i < sketch->group_count; i++)
        ok &= is_near_coarse_step(sketch->groups[i].truth.position);
    return ok;
}

bool fb_change_sketch(fb_sketch *sketch, const fb_search_space *shape, bool counts_only,
                      fb_stream *stream)
{
    static void (*const on_sites[])(const mover *) = {
        move_group,         move_group,   move_group,   move_group,   move_site,
        move_site,          drag_site,    drag_site,    drag_site,    shift_counts,
        add_or_remove_site, shift_counts, shift_counts, shift_counts, change_class,
        split_group,        split_group,  join_groups,  transform};
    static void (*const on_line[])(const mover *) = {
        move_group,   move_group,  move_group,   move_group,   move_group,
        stretch_gap,  stretch_gap, shift_counts, shift_counts, shift_counts,
        change_class, split_group, split_group,  join_groups,  transform};
    static void (*const of_counts[])(const mover *) = {shift_counts, shift_counts, change_class,
                                                       split_group, join_groups};
    mover move = {sketch, shape, stream};
    bool is_on_line = fb_is_on_line(&sketch->model);
    bool ok = true;
    do {
        if (sketch->model.is_weighted && fb_one_in(stream, counts_only ? 2 : 4))
            fb_change_weights(sketch, stream);
        else if (counts_only)
            shift_counts(&move);
        else if (!is_on_line && fb_one_in(stream, 4))
            of_counts[below(&move, FB_COUNT_OF(of_counts))](&move);
        else if (!is_on_line)
            fb_move_in_space(sketch, shape, stream);
        else if (sketch->model.has_prediction && fb_one_in(stream, 6))
            move_prediction(&move);
        else if (sketch->site_count > 0)
            on_sites[below(&move, FB_COUNT_OF(on_sites))](&move);
        else
            on_line[below(&move, FB_COUNT_OF(on_line))](&move);
        ok = fb_sketch_tidy(sketch);
    } while (ok && fb_one_in(stream, 4));
    return ok && (!is_on_line || is_in_bounds(sketch));
}

void fb_random_sketch(fb_sketch *sketch, const fb_search_space *shape, size_t agents,
                      fb_stream *stream)
{
    mover move = {sketch, shape, stream};
    do {
        *sketch = (fb_sketch){.model = shape->model,
                              .group_count = shape->model.facilities + below(&move, 5),
                              .scale = fb_whole_scale(shape->domain)};
        sketch->site_count = shape->sites;
        if (shape->sites == 0 && fb_has_sites(shape->model))
            sketch->site_count = fb_fewest_sites(shape->model) + below(&move, 4);
        sketch->site_count = fb_sites_in_space(shape->model, sketch->site_count);
        for (size_t i = 0; i < sketch->site_count; i++)
            sketch->sites[i] = 2 * anywhere(&move);
        for (size_t i = 0; i < sketch->group_count; i++) {
            sketch->groups[i].truth.position = anywhere(&move);
            sketch->groups[i].truth.approves = any_class(&move);
        }
        for (size_t i = 0; i < fb_free_points(sketch); i++)
            sketch->prediction[i] = anywhere(&move);
        if (!fb_is_on_line(&shape->model))
            fb_scatter_sketch(sketch, fb_one_in(stream, 4), stream);
        fb_sketch_deal(sketch, agents, stream);
        fb_deal_weights(sketch, stream);
    } while (!fb_sketch_tidy(sketch));
}
