/* The costs and ratios of a worker's instances: one by one, or a batch at a time. */
#pragma once

#include "runner/worker.h"

/* Fills the worker's block, and keeps its tallies' worst cases. On failure, *index is where. */
FB_CHECKED bool fb_measure_block(fb_worker *worker, uint64_t *index);
