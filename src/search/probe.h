/* Asking a mechanism about sketches, as a black box. */
#pragma once

#include "external/decider.h"
#include "search/sketch.h"

/* One for each thread. */
typedef struct {
    fb_decider decider; /* holds the last outcome */
    fb_instance *instance;
    uint64_t questions;
    char apart[128]; /* keeps threads off each other's cache lines */
} fb_probe;

/* NULL on failure. */
FB_CHECKED fb_probe *fb_probes_open(const fb_rule *rule, size_t threads, size_t most_agents);

/* Returns how many questions they asked in all. */
uint64_t fb_probes_free(fb_probe *probes, size_t threads);

FB_CHECKED bool fb_probe_ask(fb_probe *probe, const fb_sketch *sketch, fb_view view);

/* The relative cost of one question. Effort is counted in these, not in seconds, so that a seed
 * gives the same result on every machine. */
double fb_question_cost(const fb_rule *rule, size_t agents);
