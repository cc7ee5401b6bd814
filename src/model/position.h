/* Positions in any space. Many of them are held as an array of x, and beside it one of y, which is
 * NULL where a position is one number. */
#pragma once

#include "model/model.h"
#include "support/number.h"
#include "support/text.h"

/* Of an agent's type or a facility's spot. */
#define FB_POSITION_OF(thing) ((fb_position){(thing).position, (thing).y})

static inline fb_agent_type fb_type_at(fb_position position, fb_class approves)
{
    return (fb_agent_type){position.x, approves, position.y};
}

static inline fb_position fb_position_in(const double *xs, const double *ys, size_t index)
{
    return (fb_position){xs[index], ys == NULL ? 0 : ys[index]};
}

static inline void fb_put_position(double *xs, double *ys, size_t index, fb_position position)
{
    xs[index] = position.x;
    if (ys != NULL)
        ys[index] = position.y;
}

static inline bool fb_same_position(fb_position a, fb_position b)
{
    return a.x == b.x && a.y == b.y;
}

static inline bool fb_comes_before(fb_position a, fb_position b)
{
    return a.x < b.x || (a.x == b.x && a.y < b.y);
}

/* By x, then y. */
void fb_sort_positions(double *xs, double *ys, size_t count);

/* The magnitude at which a distance from here is rounded. */
static inline double fb_magnitude_at(const fb_model_spec *model, fb_position position)
{
    const fb_space_def *space = fb_space_of(model);
    return space->is_flat ? fabs(position.x) + fabs(position.y) : space->extent;
}

/* With each coordinate that wraps brought into its range. */
fb_position fb_wrapped(const fb_model_spec *model, fb_position position);

/* The nearest position that the model has, where that is one coordinate's matter. */
fb_position fb_confined(const fb_model_spec *model, fb_position position);

/* As the space's `moved`, and confined. */
fb_position fb_moved(const fb_model_spec *model, fb_position from, double distance, double turn);

/* Whether an agent or a site may stand there. */
bool fb_is_within(const fb_model_spec *model, fb_position position);
FB_CHECKED bool fb_check_within(const fb_model_spec *model, fb_position position);

static inline size_t fb_coordinates_of_layout(const fb_model_spec *model)
{
    return model->facilities * fb_space_of(model)->dimensions;
}

/* Counted through all facilities. */
static inline double fb_coordinate_in(const fb_model_spec *model, const fb_layout *layout,
                                      size_t index)
{
    if (!fb_has_pairs(model))
        return layout->at[index].position;
    return index % 2 == 0 ? layout->at[index / 2].position : layout->at[index / 2].y;
}

/* What a table calls a coordinate of a facility: f1, or where positions are pairs f1_x. */
fb_digits fb_facility_column(const fb_model_spec *model, size_t facility, size_t axis);

/* All of those, each after a comma. */
void fb_write_facility_columns(fb_text *out, const fb_model_spec *model);

/* 1.5, [2, 8] or "Oslo", which read alike in YAML and JSON; and a list of them. */
void fb_write_position(fb_text *out, const fb_model_spec *model, fb_position position);
void fb_write_positions(fb_text *out, const fb_model_spec *model, const double *xs,
                        const double *ys, size_t count);
