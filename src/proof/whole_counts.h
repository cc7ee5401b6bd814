/* Whole numbers of agents for the groups of an answered question. */
#pragma once

#include "proof/question.h"
#include "proof/smt_solver.h"

enum { FB_MOST_WITNESS_GROUPS = FB_MOST_CELLS * (FB_MOST_CHOICES + 1) };

/* The question's groups come first. After them stand the few agents that a quantile needs. */
typedef struct {
    size_t count;
    struct {
        fb_class approves;
        const fb_term *position;
        size_t amount;
    } groups[FB_MOST_WITNESS_GROUPS];
} fb_whole_counts;

/* Where the question has shares, about `scale` times the least whole numbers in that proportion.
 * The list is left empty if the branch allows none such, or they are too many. */
FB_CHECKED bool fb_find_whole_counts(fb_smt_solver *solver, const fb_question *question,
                                     size_t scale, fb_whole_counts *counts);
