#include "search/space_moves.h"

#include "model/graph.h"
#include "search/chance.h"
#include "support/number.h"

#include <stdlib.h>
#include <string.h>

#define FARTHEST 1e7 /* from the origin, where no domain says otherwise */
enum { MOST_DECIMALS = 12, GRID = 8 };

/* The two coordinates of one position in a sketch. */
typedef struct {
    double *x, *y;
} slot;

/* Groups come first, then sites, the prediction and reports. */
static size_t list_slots(fb_sketch *sketch, slot *slots)
{
    size_t count = 0;
    for (size_t i = 0; i < sketch->group_count; i++)
        slots[count++] = (slot){&sketch->groups[i].truth.position, &sketch->groups[i].truth.y};
    for (size_t i = 0; i < sketch->site_count; i++)
        slots[count++] = (slot){&sketch->sites[i], &sketch->site_ys[i]};
    for (size_t i = 0; i < fb_free_points(sketch); i++)
        slots[count++] = (slot){&sketch->prediction[i], &sketch->prediction_ys[i]};
    for (fb_group *group = sketch->groups; group < sketch->groups + sketch->group_count; group++)
        if (group->lies)
            slots[count++] = (slot){&group->report.position, &group->report.y};
    return count;
}

static fb_position held_in(slot place)
{
    return (fb_position){*place.x, *place.y};
}

static void put(slot place, fb_position position)
{
    *place.x = position.x + 0.0;
    *place.y = position.y + 0.0;
}

static fb_position landmark(const fb_sketch *sketch, size_t index)
{
    return index < sketch->group_count
               ? FB_POSITION_OF(sketch->groups[index].truth)
               : fb_position_in(sketch->sites, sketch->site_ys, index - sketch->group_count);
}

static fb_position any_landmark(const fb_sketch *sketch, fb_stream *stream)
{
    return landmark(sketch, fb_random_below(stream, sketch->group_count + sketch->site_count));
}

double fb_sketch_extent(const fb_sketch *sketch)
{
    double extent = 0;
    for (size_t i = 1; i < sketch->group_count + sketch->site_count; i++)
        extent = fb_larger(extent,
                           fb_distance(&sketch->model, landmark(sketch, i), landmark(sketch, 0)));
    return extent;
}

/* Where a coordinate is drawn: its range, or if that has no end in reach, from 0 to `size`. */
static fb_interval window_of(const fb_model_spec *model, size_t axis, double size)
{
    fb_interval range = fb_range_of(model, axis);
    return model->has_domain || range.high - range.low <= FARTHEST ? range : (fb_interval){0, size};
}

static fb_position anywhere(const fb_model_spec *model, double size, bool is_coarse,
                            fb_stream *stream)
{
    if (model->graph != NULL)
        return (fb_position){(double)fb_random_below(stream, model->graph->node_count), 0};
    double coordinates[2];
    for (size_t axis = 0; axis < 2; axis++) {
        fb_interval window = window_of(model, axis, size);
        double share = is_coarse ? (double)fb_random_below(stream, GRID * 4 + 1) / (GRID * 4)
                                 : fb_stream_unit(stream);
        coordinates[axis] = window.low + share * (window.high - window.low);
    }
    return fb_confined(model, (fb_position){coordinates[0], coordinates[1]});
}

static fb_position neighbour(const fb_graph *graph, fb_position from, fb_stream *stream)
{
    size_t node = (size_t)from.x;
    for (size_t steps = fb_random_size(stream, 4); steps > 0 && graph->node_count > 1; steps--) {
        size_t first = graph->first_arc[node];
        node = graph->arcs[first + fb_random_below(stream, graph->first_arc[node + 1] - first)].to;
    }
    return (fb_position){(double)node, 0};
}

/* Up to `reach` away, with every order of magnitude down to `finest` of that about as likely. */
static fb_position nudged(const fb_model_spec *model, fb_position from, double reach, double finest,
                          fb_stream *stream)
{
    if (model->graph != NULL)
        return neighbour(model->graph, from, stream);
    fb_position to = fb_moved(model, from, reach * fb_random_magnitude(stream, finest, 1),
                              fb_stream_unit(stream));
    size_t kept = fb_has_pairs(model) ? fb_random_below(stream, 4) : 2;
    return (fb_position){kept == 0 ? from.x : to.x, kept == 1 ? from.y : to.y};
}

void fb_scatter_sketch(fb_sketch *sketch, bool is_coarse, fb_stream *stream)
{
    const fb_model_spec *model = &sketch->model;
    double size = fb_one_in(stream, 2) ? GRID * 4 : pow(10, (double)fb_random_below(stream, 8) - 3);
    bool is_cluster = !is_coarse && fb_one_in(stream, 3);
    fb_position centre = anywhere(model, size, is_coarse, stream);
    double reach = fb_distance(model, centre, anywhere(model, size, false, stream)) *
                   fb_random_magnitude(stream, 0.01, 1);
    slot slots[FB_SKETCH_POSITIONS];
    size_t count = list_slots(sketch, slots);
    for (size_t i = 0; i < count; i++) {
        bool is_taken = true;
        for (size_t tries = 0; is_taken; tries++) {
            put(slots[i], is_cluster && tries < GRID
                              ? nudged(model, centre, reach, 0.2, stream)
                              : anywhere(model, size, is_coarse && tries < GRID, stream));
            is_taken = false;
            for (size_t k = sketch->group_count;
                 k < i && i < sketch->group_count + sketch->site_count; k++)
                is_taken |= fb_same_position(held_in(slots[k]), held_in(slots[i]));
        }
    }
    for (size_t i = 0; i < model->facilities; i++)
        sketch->turns[i] = fb_stream_unit(stream);
    sketch->scale = fb_whole_scale(FB_WHOLE_LINE);
}

/* This share of the way from one to the other, in each coordinate the shorter way round. */
static fb_position along(const fb_model_spec *model, fb_position from, fb_position to, double share)
{
    double gaps[] = {to.x - from.x, to.y - from.y};
    for (size_t axis = 0; axis < 2; axis++) {
        const fb_coordinate *coordinate = &fb_space_of(model)->coordinates[axis];
        if (coordinate->wraps)
            gaps[axis] = remainder(gaps[axis], coordinate->range.high - coordinate->range.low);
    }
    return fb_confined(model, (fb_position){from.x + share * gaps[0], from.y + share * gaps[1]});
}

static fb_position propose(const fb_sketch *sketch, fb_position old, fb_stream *stream)
{
    const fb_model_spec *model = &sketch->model;
    fb_position other = any_landmark(sketch, stream);
    double extent = fb_sketch_extent(sketch);
    extent = extent > 0 ? extent : fb_larger(fb_space_of(model)->extent / 2, 1);
    size_t way = fb_random_below(stream, model->graph != NULL ? 4 : 16);
    switch (way) {
    case 0:
        return other;
    case 1:
        return nudged(model, other, 4 * extent, 1e-6, stream);
    case 2:
        return anywhere(model, 2 * extent, false, stream);
    case 4:
    case 5:
        other = along(model, other, any_landmark(sketch, stream), fb_one_in(stream, 3) ? 2 : 0.5);
        return way == 4 ? other : nudged(model, other, extent * 1e-3, 1e-3, stream);
    case 6:
        return along(model, old, other,
                     fb_random_magnitude(stream, 0.01, 1) * (fb_one_in(stream, 2) ? 1 : -1));
    case 7: /* in line with another, or opposite it where the space closes */
        if (fb_has_pairs(model))
            return fb_one_in(stream, 2) ? (fb_position){other.x, old.y}
                                        : (fb_position){old.x, other.y};
        return fb_moved(model, other, (fb_range_of(model, 0).high - fb_range_of(model, 0).low) / 2,
                        0);
    default:
        return nudged(model, old, extent, way % 2 == 0 ? 1e-2 : 1e-5, stream);
    }
}

fb_position fb_position_to_try(const fb_sketch *sketch, fb_position old, fb_stream *stream)
{
    fb_position position = propose(sketch, old, stream);
    return sketch->model.has_domain || fabs(position.x) + fabs(position.y) <= FARTHEST ? position
                                                                                       : old;
}

static void change_sites(fb_sketch *sketch, fb_stream *stream)
{
    size_t fewest = fb_fewest_sites(sketch->model);
    size_t few = fb_few_sites(sketch->model);
    size_t count = sketch->site_count;
    if (count > fewest + fb_random_below(stream, few - fewest + 1)) {
        fb_sketch_remove_site(sketch, fb_random_below(stream, count));
    } else if (count < few) {
        fb_put_position(sketch->sites, sketch->site_ys, count,
                        fb_position_to_try(sketch, any_landmark(sketch, stream), stream));
        sketch->site_count++;
    }
}

static void change_error(fb_sketch *sketch, fb_stream *stream)
{
    size_t facility = fb_random_below(stream, sketch->model.facilities);
    double turn = sketch->turns[facility] +
                  fb_random_magnitude(stream, 1e-3, 1) * (fb_one_in(stream, 2) ? 1 : -1);
    sketch->turns[facility] = fb_smaller(turn - floor(turn), 1 - 1e-9);
    if (fb_one_in(stream, 3))
        sketch->errors[facility] = fb_one_in(stream, 2) ? 0 : fb_stream_unit(stream);
}

void fb_move_in_space(fb_sketch *sketch, const fb_search_space *shape, fb_stream *stream)
{
    if (sketch->model.limits_error && fb_one_in(stream, 5)) {
        change_error(sketch, stream);
        return;
    }
    if (sketch->site_count > 0 && shape->sites == 0 &&
        sketch->site_count <= fb_few_sites(sketch->model) && fb_one_in(stream, 12)) {
        change_sites(sketch, stream);
        return;
    }
    slot slots[FB_SKETCH_POSITIONS];
    size_t count = list_slots(sketch, slots);
    slot chosen = slots[fb_random_below(stream, count)];
    fb_position from = held_in(chosen);
    fb_position to = fb_position_to_try(sketch, from, stream);
    put(chosen, to);
    size_t company = fb_random_below(stream, 4);
    for (size_t i = 0; company < 2 && i < count; i++) {
        fb_position own = held_in(slots[i]);
        if (company == 0 || fb_same_position(own, from))
            put(slots[i],
                (fb_position){own.x == from.x ? to.x : own.x, own.y == from.y ? to.y : own.y});
    }
}

static double rounded(double value, int decimals)
{
    double power = pow(10, abs(decimals));
    return (decimals < 0 ? round(value / power) * power : round(value * power) / power) + 0.0;
}

static double digits_of(double value)
{
    return (double)strlen(fb_exact_digits(value).text);
}

double fb_digits_of_sketch(const fb_sketch *sketch)
{
    fb_sketch copy = *sketch;
    slot slots[FB_SKETCH_POSITIONS];
    double digits = 0;
    for (size_t i = list_slots(&copy, slots); i > 0; i--)
        digits += digits_of(*slots[i - 1].x) + digits_of(*slots[i - 1].y);
    return digits;
}

/* In a flat space, with its lowest coordinates at 0 and the largest at `size`. */
static fb_sketch redrawn(fb_sketch sketch, double size, int decimals)
{
    slot slots[FB_SKETCH_POSITIONS];
    size_t count = list_slots(&sketch, slots);
    fb_position low = {INFINITY, INFINITY};
    double largest = 0;
    for (size_t i = 0; i < count; i++)
        low = (fb_position){fb_smaller(low.x, *slots[i].x), fb_smaller(low.y, *slots[i].y)};
    for (size_t i = 0; i < count; i++)
        largest = fb_larger(largest, fb_larger(*slots[i].x - low.x, *slots[i].y - low.y));
    double factor = size == 0 || largest == 0 ? 1 : size / largest;
    low = size == 0 ? (fb_position){0, 0} : low;
    for (size_t i = 0; i < count; i++)
        put(slots[i], fb_wrapped(&sketch.model,
                                 (fb_position){rounded((*slots[i].x - low.x) * factor, decimals),
                                               rounded((*slots[i].y - low.y) * factor, decimals)}));
    return sketch;
}

/* Rounds one coordinate, and with it all that equal it. */
static fb_sketch with_rounded(fb_sketch sketch, size_t index, int decimals)
{
    slot slots[FB_SKETCH_POSITIONS];
    size_t count = list_slots(&sketch, slots);
    double old = index % 2 == 0 ? *slots[index / 2].x : *slots[index / 2].y;
    for (size_t i = 0; i < count; i++) {
        double *own = index % 2 == 0 ? slots[i].x : slots[i].y;
        *own = *own == old ? rounded(old, decimals) : *own;
        put(slots[i], fb_wrapped(&sketch.model, held_in(slots[i])));
    }
    return sketch;
}

/* With one position brought into the box around the others. */
static fb_sketch with_reined_in(fb_sketch sketch, size_t index)
{
    slot slots[FB_SKETCH_POSITIONS];
    fb_interval across = {INFINITY, -INFINITY};
    fb_interval up = across;
    size_t count = list_slots(&sketch, slots);
    for (size_t i = 0; i < count; i++)
        if (i != index || count == 1) {
            across = (fb_interval){fb_smaller(across.low, *slots[i].x),
                                   fb_larger(across.high, *slots[i].x)};
            up = (fb_interval){fb_smaller(up.low, *slots[i].y), fb_larger(up.high, *slots[i].y)};
        }
    put(slots[index],
        (fb_position){fb_clamp(*slots[index].x, across), fb_clamp(*slots[index].y, up)});
    return sketch;
}

static size_t slot_count(fb_sketch sketch)
{
    slot slots[FB_SKETCH_POSITIONS];
    return list_slots(&sketch, slots);
}

void fb_offer_roundings(const fb_sketch *sketch, bool (*offer)(void *context, fb_sketch rounded),
                        void *context)
{
    if (sketch->model.graph != NULL)
        return;
    for (size_t i = slot_count(*sketch); i > 0; i--)
        if (i <= slot_count(*sketch))
            offer(context, with_reined_in(*sketch, i - 1));
    bool is_done = false;
    bool may_rescale = fb_space_of(&sketch->model)->is_flat && !sketch->model.has_domain;
    for (size_t size = 1; may_rescale && !is_done && size <= 100000000; size = size < 30 ? size + 1
                                                                               : size == 30
                                                                                   ? 100
                                                                                   : 10 * size)
        is_done = offer(context, redrawn(*sketch, (double)size, 0));
    for (int decimals = -1; !is_done && decimals <= MOST_DECIMALS; decimals++)
        is_done = offer(context, redrawn(*sketch, 0, decimals));
    for (size_t i = 0; i < 2 * slot_count(*sketch); i++)
        for (int decimals = -MOST_DECIMALS / 2; decimals <= MOST_DECIMALS; decimals++) {
            fb_sketch option = with_rounded(*sketch, i, decimals);
            if (fb_digits_of_sketch(&option) < fb_digits_of_sketch(sketch) &&
                offer(context, option))
                break;
        }
}
