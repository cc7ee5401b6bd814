/* A step of a refutation. */
#pragma once

#include "linear/problem.h"

/* A clause that holds in every solution. It is one of the problem's, unless it has multipliers,
 * which add the negations of its literals up to a contradiction, or reasons. Those are earlier
 * steps; with its own literals false, each but the last has just one left that is not, and the last
 * none. */
typedef struct fb_step {
    fb_literal *literals;
    uint32_t count, reason_count;
    mpq_srcptr *multipliers;
    struct fb_step **reasons;
    uint32_t number; /* 0; for the caller */
    bool is_learnt;
} fb_step;
