/* Asking a mechanism about sketches, as a black box. */
#pragma once

#include "hosts/asker.h"
#include "search/sketch.h"

/* What a search has asked about. */
typedef struct {
    uint64_t questions;
    size_t most_agents, most_sites;
    size_t most_balanced; /* agents, where two classes present differed in size by at most one */
    fb_interval extents;  /* from the first to the last site or true position */
} fb_coverage;

/* Takes in an instance with these class sizes. */
void fb_cover(fb_coverage *coverage, const size_t size[FB_CLASS_COUNT], size_t sites,
              double extent);

/* One for each thread. */
typedef struct {
    fb_asker asker; /* holds the last outcome */
    fb_instance *instance;
    fb_instance *groups;  /* for scoring */
    fb_sketch in_ticks;   /* the last sketch: sites and true positions */
    fb_measure predicted; /* where the model limits the error */
    fb_coverage coverage;
    bool checks_all; /* asks every question twice, not just a few */
    char apart[128]; /* keeps threads off each other's cache lines */
} fb_probe;

/* NULL on failure. */
FB_CHECKED fb_probe *fb_probes_open(const fb_hosted *mechanism, fb_model_spec model, size_t threads,
                                    size_t most_agents);

/* Returns what they covered together. */
fb_coverage fb_probes_free(fb_probe *probes, size_t threads);

/* The sketch must fit its scale. */
FB_CHECKED bool fb_probe_ask(fb_probe *probe, const fb_sketch *sketch, fb_view view);
