#include "model/position.h"

#include "model/graph.h"

#include <stdio.h>

void fb_sort_positions(double *xs, double *ys, size_t count)
{
    if (ys == NULL) {
        fb_sort(xs, count);
        return;
    }
    fb_sort_pairs_in_place(xs, ys, count);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && xs[end] == xs[first])
            end++;
        fb_sort(ys + first, end - first);
    }
}

static double wrapped(const fb_coordinate *coordinate, double value)
{
    fb_interval range = coordinate->range;
    if (!coordinate->wraps || !(value < range.low || value >= range.high))
        return value;
    double width = range.high - range.low;
    value -= width * floor((value - range.low) / width);
    return value >= range.high || value < range.low ? range.low : value;
}

fb_position fb_wrapped(const fb_model_spec *model, fb_position position)
{
    const fb_coordinate *coordinates = fb_space_of(model)->coordinates;
    return (fb_position){wrapped(&coordinates[0], position.x),
                         wrapped(&coordinates[1], position.y)};
}

fb_position fb_confined(const fb_model_spec *model, fb_position position)
{
    fb_interval any = {-FB_MAX_POSITION, FB_MAX_POSITION};
    position = fb_wrapped(model, position);
    return (fb_position){fb_clamp(fb_clamp(position.x, any), fb_range_of(model, 0)),
                         fb_clamp(position.y, fb_range_of(model, 1))};
}

fb_position fb_moved(const fb_model_spec *model, fb_position from, double distance, double turn)
{
    return fb_confined(model, fb_space_of(model)->moved(model->graph, from, distance, turn));
}

/* A circle has each of its points once, but data has both ends of a longitude. */
static bool leaves_out_end(const fb_model_spec *model)
{
    return fb_space_of(model)->coordinates[0].wraps;
}

static bool is_in_range(const fb_model_spec *model, size_t axis, double value)
{
    fb_interval range = fb_range_of(model, axis);
    return value >= range.low && (leaves_out_end(model) ? value < range.high : value <= range.high);
}

bool fb_is_within(const fb_model_spec *model, fb_position position)
{
    if (model->graph != NULL)
        return position.x >= 0 && position.x < (double)model->graph->node_count &&
               position.x == floor(position.x);
    return is_in_range(model, 0, position.x) &&
           (!fb_has_pairs(model) || is_in_range(model, 1, position.y));
}

bool fb_check_within(const fb_model_spec *model, fb_position position)
{
    if (model->is_weighted && fabs(position.x) > FB_MAX_POSITION / FB_MAX_WEIGHT)
        return fb_fail_input("position %s would make weighted costs overflow; keep it within ±%g",
                             fb_exact_digits(position.x).text, FB_MAX_POSITION / FB_MAX_WEIGHT);
    if (fb_is_within(model, position))
        return true;
    size_t axis = fb_has_pairs(model) && is_in_range(model, 0, position.x);
    const fb_coordinate *coordinates = fb_space_of(model)->coordinates;
    fb_interval range = fb_range_of(model, axis);
    fb_fail_input("%s %s is outside the %s [%s, %s%c", coordinates[axis].name,
                  fb_exact_digits(axis == 0 ? position.x : position.y).text,
                  model->has_domain ? "domain" : "range", fb_exact_digits(range.low).text,
                  fb_exact_digits(range.high).text, leaves_out_end(model) ? ')' : ']');
    if (fb_has_pairs(model) && fb_is_within(model, (fb_position){position.y, position.x}))
        fb_error_append("; the two seem swapped, so put the %s first", coordinates[0].name);
    return false;
}

fb_digits fb_facility_column(const fb_model_spec *model, size_t facility, size_t axis)
{
    fb_digits name;
    snprintf(name.text, sizeof name.text, "f%zu%s%s", facility + 1, fb_has_pairs(model) ? "_" : "",
             fb_has_pairs(model) ? fb_space_of(model)->coordinates[axis].name : "");
    return name;
}

void fb_write_facility_columns(fb_text *out, const fb_model_spec *model)
{
    for (size_t facility = 0; facility < model->facilities; facility++)
        for (size_t axis = 0; axis < fb_space_of(model)->dimensions; axis++)
            fb_text_format(out, ",%s", fb_facility_column(model, facility, axis).text);
}

void fb_write_position(fb_text *out, const fb_model_spec *model, fb_position position)
{
    if (model->graph != NULL)
        fb_text_add_quoted(out, model->graph->nodes.names[(size_t)position.x]);
    else if (fb_has_pairs(model))
        fb_text_format(out, "[%s, %s]", fb_exact_digits(position.x).text,
                       fb_exact_digits(position.y).text);
    else
        fb_text_add_number(out, position.x);
}

void fb_write_positions(fb_text *out, const fb_model_spec *model, const double *xs,
                        const double *ys, size_t count)
{
    fb_text_add_char(out, '[');
    for (size_t i = 0; i < count; i++) {
        fb_text_add(out, i == 0 ? "" : ", ");
        fb_write_position(out, model, fb_position_in(xs, ys, i));
    }
    fb_text_add_char(out, ']');
}
