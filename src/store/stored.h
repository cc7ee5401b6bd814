/* A result folder opened for reading, checked against its manifest. Loads no user's code. */
#pragma once

#include "experiment/results.h"
#include "store/files.h"
#include "store/manifest.h"
#include "support/number.h"

#define FB_RUN_FILE "run.yaml"

typedef struct {
    char text[320];
} fb_samples_header;

/* The first line of samples.csv, with a column for each facility. */
fb_samples_header fb_header_of_samples(const fb_experiment *experiment);

/* "worst/1.yaml" for the first mechanism. */
fb_digits fb_worst_file_name(size_t mechanism);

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

/* Its two halves: what was run, and whether the numbers are as they were written. */
FB_CHECKED bool fb_stored_open_config(fb_stored *stored, const char *directory);
FB_CHECKED bool fb_stored_verify_numbers(fb_stored *stored);

/* Digests miss the damage that two writers do, so this reads a shard through. */
FB_CHECKED bool fb_stored_verify_shard(fb_stored *stored);

/* Reads the results of an open folder; refuses a shard. */
FB_CHECKED bool fb_stored_load_results(fb_stored *stored);
void fb_stored_close(fb_stored *stored);

/* The path of a listed file whose digest is right; NULL on failure. */
FB_CHECKED const char *fb_stored_verify(fb_stored *stored, const char *name);
FB_CHECKED bool fb_stored_read(fb_stored *stored, const char *name, fb_text *content);

/* Reads all that `plot` cannot make again, but for the large samples.csv and a shard's tallies. */
FB_CHECKED bool fb_stored_read_files(fb_stored *stored, fb_files *files);

/* Gives a notice if the folder holds the result of another experiment than `next`. */
void fb_tell_if_replacing(const fb_stored *stored, const fb_experiment *next);
