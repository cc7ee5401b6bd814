/* A ratio checked again in integers, over every pair of sites and with none of the fast code. */
#pragma once

#include "search/sketch.h"

__extension__ typedef unsigned __int128 fb_wide;

typedef struct {
    fb_wide numerator, denominator; /* in lowest terms; the denominator is 0 for infinity */
    bool is_exact;                  /* false if a lottery's probabilities had to be rounded */
} fb_fraction;

fb_fraction fb_exact_ratio(const fb_sketch *sketch, fb_goal goal, const fb_outcome *outcome);

typedef struct {
    char text[96];
} fb_fraction_text;

/* "1103/101", "5" or "infinite". */
fb_fraction_text fb_format_fraction(fb_fraction fraction);
double fb_fraction_value(fb_fraction fraction);
