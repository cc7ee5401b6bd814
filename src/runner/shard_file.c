#include "runner/shard_file.h"

#include "support/file.h"

#define SHARD_MARK "fbshard"

void fb_write_shard_record(fb_text *out, size_t point, fb_point_tally *tally)
{
    fb_text record = {0};
    fb_codec codec = {.out = &record};
    fb_code_mark(&codec, SHARD_MARK);
    fb_code_constant(&codec, point);
    fb_point_tally_write(&codec, tally);
    fb_codec_seal(&record);
    const char *bytes = fb_text_string(&record);
    fb_code_string(&(fb_codec){.out = out}, &bytes, &record.length);
    out->failed = out->failed || record.failed;
    fb_text_free(&record);
}

bool fb_read_shard_record(const char *path, uint64_t *offset, size_t point, fb_shard shard,
                          fb_point_tally *tally)
{
    const fb_point *at = &tally->experiment->points[point];
    fb_text record = {0};
    uint64_t length = 0;
    bool ok = fb_read_part(path, offset, sizeof length, &record);
    fb_code_word(&(fb_codec){.in = record.bytes, .left = record.length}, &length);
    fb_text_truncate(&record, 0);
    ok = ok && fb_read_part(path, offset, length, &record);
    fb_codec codec = fb_codec_unseal(&record);
    fb_code_mark(&codec, SHARD_MARK);
    fb_code_constant(&codec, point);
    fb_span span = fb_shard_span(tally->experiment, at, shard);
    ok = ok && fb_point_tally_read(&codec, tally, at) &&
         ((!codec.is_damaged && tally->span.first + tally->span.count == span.first + span.count) ||
          fb_fail_input("'%s' is damaged; run that shard again", path));
    fb_text_free(&record);
    return ok;
}

bool fb_check_shard_file(const char *path, const fb_experiment *experiment, uint64_t *sample_bytes)
{
    fb_point_tally tally;
    uint64_t offset = 0;
    bool ok = fb_point_tally_open(&tally, experiment);
    for (size_t i = 0; ok && i < experiment->point_count; i++) {
        fb_span span = fb_shard_span(experiment, &experiment->points[i], experiment->shard);
        fb_point_tally_reset(&tally, span.first);
        ok = fb_read_shard_record(path, &offset, i, experiment->shard, &tally);
        *sample_bytes += tally.sample_bytes;
    }
    fb_point_tally_free(&tally);
    return ok;
}
