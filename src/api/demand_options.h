/* The options of `lower-bound` and `design` that say what is asked of a mechanism. */
#pragma once

#include "api/request.h"

enum { FB_DEMAND_LOTTERIES, FB_DEMAND_SUBJECT_TO, FB_DEMAND_LIE, FB_DEMAND_OPTION_COUNT };

const char *fb_lie_choice(size_t index);

#define FB_DEMAND_OPTIONS                                                                          \
    {"lotteries", NULL, "allow lotteries that are truthful in expectation"},                       \
        {"subject-to", "O=R", "keep objective O, consistency or robustness below ratio R",         \
         .repeats = true},                                                                         \
    {                                                                                              \
        "lie", "[KIND]", "let approvals be false too, or name what may be: ", NULL, fb_lie_choice  \
    }

/* A scalar in the arena. NULL on failure, and for a NULL text. */
FB_CHECKED const fb_node *fb_word_node(fb_arena *arena, const char *text);

/* A copy of the mapping `root`, in which those that are given stand as the keys of a file.
 * `first` is where FB_DEMAND_OPTIONS stands among the command's options. NULL on failure. */
FB_CHECKED const fb_node *fb_with_demand_options(fb_request *request, size_t first,
                                                 const fb_node *root);
