/* Random instances full of ties, and the model by brute force, plain enough to trust at sight. */
#pragma once

#include "sampling/stream.h"
#include "solvers/optimum.h"
#include "solvers/workspace.h"

/* Positions are multiples of `step` below `places` steps, plus `offset`; 0 places gives no ties. */
typedef struct {
    size_t most_agents, most_sites, places;
    double step, offset;
} plain_shape;

size_t plain_below(fb_stream *stream, size_t limit);

/* The instance must have room for the shape. Sites may repeat. */
void plain_draw(fb_instance *instance, plain_shape shape, fb_stream *stream);
void plain_draw_full(fb_instance *instance, plain_shape shape, fb_stream *stream);

fb_problem plain_problem(const fb_instance *instance, size_t variant, size_t worst_off);
fb_layout plain_pair(const fb_instance *instance, size_t f1, size_t f2);

long double plain_value(const fb_instance *instance, const fb_problem *problem,
                        const fb_layout *layout);
long double plain_optimum(const fb_instance *instance, const fb_problem *problem);
int plain_ascending(const void *a, const void *b);
