/* The vector path: up to eight small instances side by side, for two facilities on sites or one
 * anywhere.
 *
 * It only saves time. This is the one header that other folders may include. */
#pragma once

#include "experiment/measuring.h"

/* Does what fb_measure_block does, if it can; *is_measured says whether. `cache` starts as NULL,
 * lasts as long as the measurer's point, and is freed with fb_free_vector_cache. */
typedef struct fb_vector_cache fb_vector_cache;
FB_CHECKED bool fb_measure_block_in_lanes(fb_measurer *measurer, fb_vector_cache **cache,
                                          uint64_t *index, bool *is_measured);
void fb_free_vector_cache(fb_vector_cache *cache);

/* For forecasts: its memory, and the time of a problem in a run. */
double fb_vector_bytes(const fb_instance_spec *spec);
fb_effort fb_effort_in_runs(const fb_problem *problem);

/* Sums in lanes round differently. This gives a problem about one sealed instance the last digits
 * that a run has. Free its `context` with free. */
FB_CHECKED bool fb_round_as_in_runs(fb_problem *problem, const fb_instance *instance);
