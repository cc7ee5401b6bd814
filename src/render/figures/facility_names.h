/* Where the names of facilities are printed along a line, so that none covers another. */
#pragma once

#include "model/layout.h"
#include "support/text.h"

typedef struct {
    double low, high;
    double letters; /* that fit on it */
} fb_drawn_line;

/* Two facilities get a side of the line each. Any other number share the upper one. */
static inline size_t fb_sides_for(size_t facilities)
{
    return facilities == 2 ? 2 : 1;
}

/* A row of data for each name: its position, `row`, and its text. */
void fb_write_facility_names(fb_text *data, const fb_layout *layout, size_t row,
                             fb_drawn_line shown);
