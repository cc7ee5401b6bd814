/* Random instances full of ties, and the model by brute force, plain enough to trust at sight. */
#pragma once

#include "model/outcome.h"
#include "sampling/stream.h"

/* Positions are multiples of `step` below `places` steps, plus `offset`; 0 places gives no ties. */
typedef struct {
    size_t most_agents, most_sites, places;
    double step, offset;
} plain_shape;

size_t plain_below(fb_stream *stream, size_t limit);

/* The instance must have room for the shape. Sites may repeat. */
void plain_draw(fb_instance *instance, plain_shape shape, fb_stream *stream);

long double plain_value(const fb_instance *instance, fb_goal goal, fb_placement placement);
long double plain_optimum(const fb_instance *instance, fb_goal goal);
int plain_ascending(const void *a, const void *b);
