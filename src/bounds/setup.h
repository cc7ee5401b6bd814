/* What a lower bound is argued on: a few sites, and a few groups that each move as one. */
#pragma once

#include "model/measure.h"
#include "model/model.h"
#include "search/chance.h"

enum { FB_SETUP_SITES = 5, FB_SETUP_GROUPS = 6, FB_SETUP_POINTS = FB_SETUP_SITES * FB_SETUP_SITES };

/* Positions are whole numbers of ticks. */
enum { FB_TICKS = 10000 /* to a unit */ };

typedef struct {
    fb_model_spec model;
    fb_measure measure;
    fb_set classes;
    size_t agents; /* fixed at this number, or free if 0 */
    uint64_t seed;
    double effort; /* 1 is some seconds */
    size_t threads;
} fb_bound_request;

typedef struct {
    size_t site_count, group_count;
    size_t gaps[FB_SETUP_SITES - 1]; /* in units; the first site is at 0 */
    fb_class approves[FB_SETUP_GROUPS];
    size_t counts[FB_SETUP_GROUPS];
    int64_t nudge; /* in ticks: how far beside a midpoint a group stands */
} fb_setup;

size_t fb_setup_agents(const fb_setup *setup);
int64_t fb_setup_site(const fb_setup *setup, size_t site);

/* Where a group may stand: on the sites, and on either side of each midpoint. Returns how many. */
size_t fb_setup_points(const fb_setup *setup, int64_t points[FB_SETUP_POINTS]);
size_t fb_setup_profiles(const fb_setup *setup);

/* Both give one of at most `most_profiles`. */
fb_setup fb_random_setup(const fb_bound_request *request, size_t most_profiles, fb_stream *stream);
fb_setup fb_nearby_setup(const fb_bound_request *request, size_t most_profiles,
                         const fb_setup *setup, fb_stream *stream);

/* Steps through set-ups that are simpler than this one, the boldest first. False after the last. */
bool fb_next_simpler_setup(const fb_bound_request *request, const fb_setup *setup, size_t *step,
                           fb_setup *simpler);
