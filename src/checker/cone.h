/* A cone of vectors with no negative entry, as its extreme rays. A vector is written as a form,
 * and so is a row. Entry 0 is the unit: a polytope is the cone's cut at unit = 1. */
#pragma once

#include "form.h"

typedef struct {
    struct ray {
        form vector;
        uint64_t tight[3]; /* a bit for each of the limits so far that it meets with equality */
    } * rays;
    size_t count, limits;
} cone;

/* Of the entries below `count`, only those with a bit in `used` can be above 0. */
cone all_vectors(size_t count, uint64_t used);

/* Its part with row . vector >= 0, or = 0. */
cone cut(cone whole_cone, form row, bool is_equation);
