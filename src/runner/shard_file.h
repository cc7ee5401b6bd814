/* A shard's tallies: for each point in turn, a length and a sealed fb_point_tally. */
#pragma once

#include "runner/point_tally.h"

void fb_write_shard_record(fb_text *out, size_t point, fb_point_tally *tally);

/* Adds the record at *offset to the tally and moves the offset past it. The file is open only
 * meanwhile, so that any number of shards can be read side by side. */
FB_CHECKED bool fb_read_shard_record(const char *path, uint64_t *offset, size_t point,
                                     fb_shard shard, fb_point_tally *tally);

/* Reads every record, and adds up what they say of the length of samples.csv. */
FB_CHECKED bool fb_check_shard_file(const char *path, const fb_experiment *experiment,
                                    uint64_t *sample_bytes);
