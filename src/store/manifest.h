/* manifest.txt lists the files that facbench wrote into a result folder, with their digests. It
 * tells them from the user's files, and a whole result from a cut or edited one. */
#pragma once

#include "support/text.h"

#define FB_SAMPLES_FILE "samples.csv"
#define FB_SHARD_FILE "shard.bin"
#define FB_MANIFEST "manifest.txt"
#define FB_PROOF_MANIFEST ".proof-manifest.txt" /* apart, as a proof may lie beside a run */

typedef struct {
    const char *name; /* relative to the folder */
    uint64_t digest;
} fb_manifest_entry;

typedef struct {
    fb_manifest_entry *entries;
    size_t count;
} fb_manifest;

/* Carriage returns do not count, since git may add them on Windows. */
uint64_t fb_digest_of_text(const fb_text *content);

/* The same, but for FB_SAMPLES_FILE, which can be huge: its digest takes eight bytes at a time.
 * False, with no error recorded, if the file cannot be read. */
bool fb_digest_of_file(const char *path, uint64_t *digest);

/* Also takes the bytewise digest that format 1 has for FB_SAMPLES_FILE. */
bool fb_file_has_digest(const char *path, uint64_t digest);

FB_CHECKED bool fb_manifest_add(fb_arena *arena, fb_manifest *manifest, const char *name,
                                uint64_t digest);
const fb_manifest_entry *fb_manifest_find(const fb_manifest *manifest, const char *name);

/* Sorts the entries by name. */
void fb_write_manifest(fb_text *out, fb_manifest *manifest);
FB_CHECKED bool fb_read_manifest(fb_arena *arena, const char *directory, const char *name,
                                 fb_manifest *manifest);
