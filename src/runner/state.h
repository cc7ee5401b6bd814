/* How far a run has come, and the checkpoint file that holds it. */
#pragma once

#include "runner/point_tally.h"

typedef struct {
    size_t point;          /* earlier points are finished */
    fb_point_tally tally;  /* of this one so far */
    uint64_t sample_bytes; /* of samples.csv, before this point */
    uint64_t shard_bytes;  /* of a shard's tallies */
    fb_results *results;   /* of the finished points, unless this is a shard */
} fb_run_state;

/* Appears whole or not at all. The files that it counts bytes of must be on disk first. */
FB_CHECKED bool fb_save_checkpoint(const char *path, const fb_settings *settings,
                                   fb_run_state *state);

/* Into a state that is at its start. Refuses other settings, saying what changed. */
FB_CHECKED bool fb_load_checkpoint(const char *path, const fb_settings *settings,
                                   fb_run_state *state);

/* Adds advice for someone who asked to resume another run. Passes `is_same` through. */
FB_CHECKED bool fb_explain_if_not_resumable(bool is_same);
