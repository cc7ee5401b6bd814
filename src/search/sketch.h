/* The instances that searches work on: a few groups and sites at whole-number positions, small
 * enough to copy at every step. Their costs are exact in doubles. */
#pragma once

#include "model/outcome.h"
#include "model/profile.h"
#include "sampling/stream.h"

enum { FB_SKETCH_GROUPS = 16, FB_SKETCH_SITES = 32 };

typedef struct {
    size_t group_count, site_count;
    double sites[FB_SKETCH_SITES];
    fb_group groups[FB_SKETCH_GROUPS];
} fb_sketch;

static inline fb_profile fb_sketch_profile(const fb_sketch *sketch)
{
    return (fb_profile){sketch->groups, sketch->group_count, sketch->sites, sketch->site_count};
}

size_t fb_sketch_agents(const fb_sketch *sketch);

/* Sorts sites and groups, joins like groups and drops empty ones. False if two sites coincide. */
bool fb_sketch_tidy(fb_sketch *sketch);

void fb_sketch_remove_site(fb_sketch *sketch, size_t site);

/* Pointers to every position, reports included. Returns how many. */
enum { FB_SKETCH_POSITIONS = FB_SKETCH_SITES + 2 * FB_SKETCH_GROUPS };
size_t fb_sketch_positions(fb_sketch *sketch, double *positions[FB_SKETCH_POSITIONS]);

/* Straight from the definition, group by group and over every pair of sites. */
double fb_sketch_ratio(const fb_sketch *sketch, fb_goal goal, const fb_outcome *outcome);

/* From 0 below `limit`, which is at most 2^32. */
static inline size_t fb_random_below(fb_stream *stream, size_t limit)
{
    return (fb_stream_bits(stream) >> 32) * limit >> 32;
}

static inline bool fb_one_in(fb_stream *stream, size_t odds)
{
    return fb_random_below(stream, odds) == 0;
}

/* From 1 to `limit`, with every order of magnitude about as likely. */
size_t fb_random_size(fb_stream *stream, size_t limit);

/* Deals `agents` out to the sketch's groups at random. A group may get none. */
void fb_sketch_deal(fb_sketch *sketch, size_t agents, fb_stream *stream);
