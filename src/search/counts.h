/* How many agents stand in each group of a sketch. A group may get none. */
#pragma once

#include "search/sketch.h"

/* Deals `agents` out at random. */
void fb_sketch_deal(fb_sketch *sketch, size_t agents, fb_stream *stream);

/* Makes two or all of the classes present equally large, or one as large as the others together;
 * sometimes off by one. Random counts almost never do that. Keeps the number of agents. */
void fb_sketch_balance(fb_sketch *sketch, fb_stream *stream);

void fb_sketch_class_sizes(const fb_sketch *sketch, size_t sizes[FB_CLASS_COUNT]);
