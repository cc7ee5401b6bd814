#include "formats/gzip.h"

#include "support/caller.h"
#include "support/file.h"

#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

enum { GZIP_WINDOW = 16 + MAX_WBITS, CHUNK_BYTES = 1 << 16 };

static bool starts_with(const void *bytes, size_t length, const char *mark)
{
    return length >= strlen(mark) && memcmp(bytes, mark, strlen(mark)) == 0;
}

static bool check_no_other_packing(const char *path, const fb_text *content)
{
    static const char *const packings[][2] = {{"\xFD"
                                               "7zXZ",
                                               "xz"},
                                              {"BZh91AY", "bzip2"},
                                              {"\x28\xB5\x2F\xFD", "zstd"}};
    for (size_t i = 0; i < FB_COUNT_OF(packings); i++)
        if (starts_with(content->bytes, content->length, packings[i][0]))
            return fb_fail_input("'%s' is packed with %s; unpack it, or pack it with gzip", path,
                                 packings[i][1]);
    return true;
}

/* `cat a.gz b.gz` is one file of two members, and tapes pad with zeros. */
static bool inflate_members(z_stream *stream, const char *path, size_t limit, fb_text *unpacked)
{
    unsigned char chunk[CHUNK_BYTES];
    for (int status = Z_OK; status != Z_STREAM_END || stream->avail_in > 0;) {
        if (status == Z_STREAM_END)
            inflateReset(stream);
        stream->next_out = chunk;
        stream->avail_out = sizeof chunk;
        status = inflate(stream, Z_NO_FLUSH);
        if (status == Z_MEM_ERROR)
            return fb_fail_system("out of memory");
        if (status != Z_OK && status != Z_STREAM_END)
            return fb_fail_input("'%s' is a gzip file that is cut or damaged; get it again", path);
        size_t length = sizeof chunk - stream->avail_out;
        if (unpacked->length + length > limit)
            return fb_fail_input(
                "'%s' unpacks to more than the limit of %zu MB; use a smaller file", path,
                limit >> 20);
        fb_text_add_bytes(unpacked, chunk, length);
        if (!fb_text_ok(unpacked) || !fb_may_continue())
            return false;
        for (; status == Z_STREAM_END && stream->avail_in > 0 && *stream->next_in == 0;
             stream->avail_in--)
            stream->next_in++;
    }
    return true;
}

bool fb_unpack(const char *path, size_t limit, fb_text *content)
{
    if (!starts_with(content->bytes, content->length, "\x1F\x8B"))
        return check_no_other_packing(path, content);
    z_stream stream = {.next_in = (const unsigned char *)content->bytes,
                       .avail_in = (uInt)content->length};
    if (inflateInit2(&stream, GZIP_WINDOW) != Z_OK)
        return fb_fail_system("out of memory");
    fb_text unpacked = {0};
    bool ok = inflate_members(&stream, path, limit, &unpacked);
    inflateEnd(&stream);
    fb_text_free(content);
    *content = unpacked;
    return ok;
}

bool fb_read_unpacked(const char *path, size_t limit, fb_text *content)
{
    return fb_read_file(path, limit, content) && fb_unpack(path, limit, content);
}
