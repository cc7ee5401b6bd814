#include "store/manifest.h"

#include "support/digest.h"
#include "support/file.h"
#include "support/number.h"

#include <inttypes.h>

enum { DIGEST_DIGITS = 16, LARGEST_MANIFEST = 4 << 20, CHUNK = 1 << 14 };
static const char HEADING[] = "Files that facbench wrote here. It leaves all others alone.";

static uint64_t digest_more(uint64_t digest, const char *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (bytes[i] != '\r')
            digest = fb_digest_bytes(digest, bytes + i, 1);
    return digest;
}

uint64_t fb_digest_of_text(const fb_text *content)
{
    return digest_more(FB_DIGEST_START, content->bytes, content->length);
}

static size_t drop_returns(char *bytes, size_t length)
{
    char *first = memchr(bytes, '\r', length);
    size_t kept = first == NULL ? length : (size_t)(first - bytes);
    for (size_t i = kept; i < length; i++) {
        bytes[kept] = bytes[i];
        kept += bytes[i] != '\r';
    }
    return kept;
}

/* Takes whole words only. Returns how many bytes are left, and moves them to the front. */
static size_t digest_words(uint64_t *digest, char *bytes, size_t length)
{
    uint64_t state = *digest;
    size_t done = 0;
    for (uint64_t word = 0; done + sizeof word <= length; done += sizeof word) {
        memcpy(&word, bytes + done, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
        word = __builtin_bswap64(word);
#endif
        state = (state ^ word) * FB_GOLDEN_GAMMA;
        state ^= state >> 32;
    }
    *digest = state;
    memmove(bytes, bytes + done, length - done);
    return length - done;
}

static bool digest_file(const char *path, bool by_words, uint64_t *digest)
{
    FILE *file = fopen(path, "rbe");
    if (file == NULL)
        return false;
    char chunk[CHUNK + sizeof *digest];
    size_t left = 0;
    *digest = FB_DIGEST_START;
    for (size_t got = 0; (got = fread(chunk + left, 1, CHUNK, file)) > 0;) {
        if (by_words)
            left = digest_words(digest, chunk, drop_returns(chunk, left + got));
        else
            *digest = digest_more(*digest, chunk, got);
    }
    *digest = digest_more(*digest, chunk, left);
    bool ok = !ferror(file);
    fclose(file);
    return ok;
}

static bool is_samples_file(const char *path)
{
    return strcmp(fb_file_name(path), FB_SAMPLES_FILE) == 0;
}

bool fb_digest_of_file(const char *path, uint64_t *digest)
{
    return digest_file(path, is_samples_file(path), digest);
}

bool fb_file_has_digest(const char *path, uint64_t digest)
{
    uint64_t found = 0;
    if (fb_digest_of_file(path, &found) && found == digest)
        return true;
    return is_samples_file(path) && digest_file(path, false, &found) && found == digest;
}

bool fb_manifest_add(fb_arena *arena, fb_manifest *manifest, const char *name, uint64_t digest)
{
    const char *copy = fb_arena_format(arena, "%s", name);
    fb_manifest_entry *entry =
        copy == NULL ? NULL
                     : fb_arena_push(arena, &manifest->entries, &manifest->count, sizeof *entry);
    if (entry != NULL)
        *entry = (fb_manifest_entry){copy, digest};
    return entry != NULL;
}

const fb_manifest_entry *fb_manifest_find(const fb_manifest *manifest, const char *name)
{
    for (size_t i = 0; i < manifest->count; i++)
        if (strcmp(manifest->entries[i].name, name) == 0)
            return &manifest->entries[i];
    return NULL;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(((const fb_manifest_entry *)a)->name, ((const fb_manifest_entry *)b)->name);
}

/* The last line holds a digest of the list, so that a change to the list itself shows too. */
static fb_digits ending_of(const fb_manifest *manifest)
{
    uint64_t digest = 0;
    for (size_t i = 0; i < manifest->count; i++)
        digest = fb_key_with(fb_key_with_text(digest, manifest->entries[i].name),
                             manifest->entries[i].digest);
    fb_digits line;
    snprintf(line.text, sizeof line.text, "end %016" PRIx64, digest);
    return line;
}

void fb_write_manifest(fb_text *out, fb_manifest *manifest)
{
    qsort(manifest->entries, manifest->count, sizeof *manifest->entries, by_name);
    fb_text_format(out, "%s\n", HEADING);
    for (size_t i = 0; i < manifest->count; i++)
        fb_text_format(out, "%016" PRIx64 " %s\n", manifest->entries[i].digest,
                       manifest->entries[i].name);
    fb_text_format(out, "%s\n", ending_of(manifest).text);
}

/* Listed files get replaced, so a name must not lead out of the folder. */
static bool is_entry(const char *line)
{
    if (strspn(line, "0123456789abcdef") != DIGEST_DIGITS || line[DIGEST_DIGITS] != ' ')
        return false;
    const char *name = line + DIGEST_DIGITS + 1;
    return name[0] >= 'a' && strstr(name, "..") == NULL &&
           name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-_./%+")] == '\0';
}

static bool parse(fb_arena *arena, const char *path, fb_text *content, fb_manifest *manifest)
{
    char *rest = NULL;
    const char *line = content->length == 0 ? NULL : strtok_r(content->bytes, "\r\n", &rest);
    if (line != NULL && strcmp(line, HEADING) == 0) {
        while ((line = strtok_r(NULL, "\r\n", &rest)) != NULL && is_entry(line))
            if (!fb_manifest_add(arena, manifest, line + DIGEST_DIGITS + 1,
                                 strtoull(line, NULL, 16)))
                return false;
        if (line != NULL && strcmp(line, ending_of(manifest).text) == 0)
            return true;
    }
    manifest->count = 0;
    return fb_fail_input("'%s' is cut or edited; restore it, or run the config again", path);
}

bool fb_read_manifest(fb_arena *arena, const char *directory, const char *name,
                      fb_manifest *manifest)
{
    *manifest = (fb_manifest){0};
    const char *path = fb_join_path(arena, directory, name);
    fb_text content = {0};
    bool ok = path != NULL && fb_read_file(path, LARGEST_MANIFEST, &content) &&
              parse(arena, path, &content, manifest);
    fb_text_free(&content);
    return ok;
}
