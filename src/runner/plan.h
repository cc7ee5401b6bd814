/* How a point's instances are cut into blocks and dealt to shards, and what a run needs. */
#pragma once

#include "experiment/experiment.h"
#include "experiment/measured_block.h"

/* Sums are rounded within a block, so its size may depend on the config but on nothing else. */
size_t fb_block_size(const fb_experiment *experiment, const fb_point *point);

/* The shard's instances of this point: whole blocks, in one piece, perhaps none. */
fb_span fb_shard_span(const fb_experiment *experiment, const fb_point *point, fb_shard shard);

/* Whether every ratio is kept until its point is finished, for exact quantiles. */
static inline bool fb_keeps_ratios(const fb_experiment *experiment)
{
    return experiment->samples <= FB_EXACT_SAMPLES;
}

double fb_run_bytes(const fb_experiment *experiment, size_t threads);

/* *threads comes in as the user's wish, or 0 for as many cores as memory allows. It comes out
 * as 1 if a mechanism is not thread-safe. */
FB_CHECKED bool fb_plan_threads(const fb_experiment *experiment, size_t *threads);
