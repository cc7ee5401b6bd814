/* What a figure of one instance shows. */
#pragma once

#include "model/layout.h"
#include "model/profile.h"
#include "support/text.h"

typedef struct {
    const char *label; /* NULL for the optimum */
    fb_layout layout;
    double ratio;
    double chance;     /* of this draw; 0 if it is the costliest, and no other is known */
    size_t more_draws; /* that are left out after this one */
    bool is_lottery;   /* then `layout` is one draw, and `ratio` is in expectation */
    bool is_next_draw; /* of the lottery in the row above */
    bool is_after_lies;
} fb_shown_layout;

typedef struct {
    const char *name; /* of the script and its data */
    const fb_profile *profile;
    fb_measure measure;
    const fb_shown_layout *rows; /* the optimum is the last */
    size_t row_count;
    double width; /* in centimetres, for the room that labels have; 0 for a column */
} fb_instance_figure;
