/* A result folder opened for reading, checked against its manifest. Loads no user's code. */
#pragma once

#include "report/manifest.h"
#include "runner/results.h"

#define FB_RUN_FILE "run.yaml"
#define FB_SAMPLES_FILE "samples.csv"
#define FB_SHARD_FILE "shard.bin"

/* A zeroed one is safe to close. It must not move once open. */
typedef struct {
    const char *directory;
    fb_arena arena;
    fb_manifest manifest;
    fb_experiment experiment;
    fb_results results;
} fb_stored;

/* Reads the experiment of a whole run or of a shard. */
FB_CHECKED bool fb_stored_open(fb_stored *stored, const char *directory);

/* Reads the results of an open folder; refuses a shard. */
FB_CHECKED bool fb_stored_load_results(fb_stored *stored);
void fb_stored_close(fb_stored *stored);

/* The path of a listed file whose digest is right; NULL on failure. */
FB_CHECKED const char *fb_stored_verify(fb_stored *stored, const char *name);
FB_CHECKED bool fb_stored_read(fb_stored *stored, const char *name, fb_text *content);
