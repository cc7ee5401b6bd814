/* A point that meets some literals, kept up by an exact dual simplex method with Bland's rule.
 *
 * A strict inequality is met with an infinitesimal to spare. There are two kinds, which take the
 * same steps: one in 64-bit numbers, which may overflow, and one in GMP's. */
#pragma once

#include "linear/problem.h"

typedef struct fb_point_state fb_point_state;

typedef enum { FB_POINT_FOUND, FB_POINT_NONE, FB_POINT_OVERFLOW, FB_POINT_FAILED } fb_point_result;

/* Literals that cannot all hold. The room for them has an item for each unknown. */
typedef struct {
    fb_literal *literals;
    mpq_ptr multipliers; /* NULL if they are not wanted */
    size_t count;
} fb_contradiction;

typedef struct {
    fb_point_state *(*start)(const fb_linear_problem *problem); /* NULL on failure */
    void (*free)(fb_point_state *self);

    /* Moves the point until it meets all these literals. `is_set` marks the same ones, and the
     * first `met` are known to hold. It first takes in the problem's new atoms. */
    fb_point_result (*meet)(fb_point_state *self, const fb_literal *literals, size_t count,
                            size_t met, const bool *is_set, fb_contradiction *found);

    bool (*meets)(fb_point_state *self, fb_literal literal);

    /* Its value is standard + infinitesimal * e, for every e > 0 that is small enough. */
    void (*read)(const fb_point_state *self, size_t unknown, mpq_ptr standard,
                 mpq_ptr infinitesimal);
} fb_point_kind;

extern const fb_point_kind fb_small_point, fb_big_point;
