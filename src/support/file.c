#include "support/file.h"
#include "support/caller.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool fail_to_read(const char *path)
{
    return fb_fail_input("cannot read '%s': %s; check the path", path, strerror(errno));
}

static bool fail_too_large(const char *path, size_t limit)
{
    return fb_fail_input("'%s' is larger than the limit of %zu MB; use a smaller file", path,
                         limit >> 20);
}

static bool read_stream(FILE *file, const char *path, size_t limit, fb_text *content)
{
    struct stat status;
    if (fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode)) {
        size_t size = (size_t)status.st_size;
        if (size > limit)
            return fail_too_large(path, limit);
        if (!fb_grow(&content->bytes, &content->capacity, content->length + size + 1, 1))
            return false;
    }
    char chunk[1 << 14];
    for (size_t got = 0; (got = fread(chunk, 1, sizeof chunk, file)) > 0;) {
        if (content->length + got > limit)
            return fail_too_large(path, limit);
        fb_text_add_bytes(content, chunk, got);
        if (!fb_text_ok(content))
            return false;
    }
    return !ferror(file) || fail_to_read(path);
}

bool fb_read_own_file(const char *path, size_t limit, fb_text *content)
{
    FILE *file = fopen(path, "rbe");
    if (file == NULL)
        return fail_to_read(path);
    bool ok = read_stream(file, path, limit, content);
    fclose(file);
    return ok;
}

bool fb_read_file(const char *path, size_t limit, fb_text *content)
{
    bool is_standard = strcmp(path, "-") == 0;
    struct stat status;
    if ((is_standard ? fstat(STDIN_FILENO, &status) : stat(path, &status)) == 0 &&
        S_ISREG(status.st_mode) && !fb_note_input(&status))
        return false;
    return is_standard ? read_stream(stdin, "standard input", limit, content)
                       : fb_read_own_file(path, limit, content);
}

bool fb_read_part(const char *path, uint64_t *offset, uint64_t length, fb_text *content)
{
    FILE *file = fopen(path, "rbe");
    if (file == NULL)
        return fail_to_read(path);
    struct stat status;
    bool is_there = fstat(fileno(file), &status) == 0 && *offset <= (uint64_t)status.st_size &&
                    length <= (uint64_t)status.st_size - *offset;
    bool ok = (is_there || fb_fail_input("'%s' ends early; restore it", path)) &&
              fb_grow(&content->bytes, &content->capacity, content->length + length + 1, 1) &&
              ((fseeko(file, (off_t)*offset, SEEK_SET) == 0 &&
                fread(content->bytes + content->length, 1, length, file) == length) ||
               fail_to_read(path));
    fclose(file);
    if (ok) {
        *offset += length;
        content->length += length;
        content->bytes[content->length] = '\0';
    }
    return ok;
}

bool fb_fail_to_write(const char *path)
{
    return fb_fail_system("cannot write '%s': %s", path, strerror(errno));
}

bool fb_write_text(FILE *file, const char *path, const fb_text *content)
{
    return fb_text_ok(content) &&
           (fwrite(fb_text_string(content), 1, content->length, file) == content->length ||
            fb_fail_to_write(path));
}

bool fb_sync_file(FILE *file, const char *path)
{
    return (fflush(file) == 0 && (fsync(fileno(file)) == 0 || errno == EINVAL)) ||
           fb_fail_to_write(path);
}

static bool write_whole(const char *draft, const char *shown, const fb_text *content, bool sync)
{
    FILE *file = fopen(draft, "wbe");
    if (file == NULL)
        return fb_fail_to_write(shown);
    bool ok = fb_write_text(file, shown, content) && (!sync || fb_sync_file(file, shown));
    if (fclose(file) != 0 && ok)
        ok = fb_fail_to_write(shown);
    return ok;
}

bool fb_write_file(const char *path, const fb_text *content)
{
    return write_whole(path, path, content, false);
}

static bool fits_path(int length, const char *path)
{
    if (length < PATH_MAX)
        return true;
    errno = ENAMETOOLONG;
    return fb_fail_to_write(path);
}

bool fb_replace_file(const char *path, const fb_text *content)
{
    struct stat status;
    if (lstat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return fb_write_file(path, content); /* a rename would replace the device, pipe or link */
    char draft[PATH_MAX];
    if (!fits_path(snprintf(draft, sizeof draft, "%s.%ld.part", path, (long)getpid()), path))
        return false;
    bool ok = write_whole(draft, path, content, true) &&
              (rename(draft, path) == 0 || fb_fail_to_write(path));
    if (!ok)
        unlink(draft);
    return ok;
}

FILE *fb_open_at(const char *path, uint64_t length)
{
    struct stat status;
    FILE *file = fopen(path, "abe");
    bool ok = (file != NULL && fstat(fileno(file), &status) == 0) || fb_fail_to_write(path);
    if (ok && file != NULL && (uint64_t)status.st_size < length)
        ok = fb_fail_input("'%s' is shorter than its checkpoint says; run without --resume", path);
    if (ok && ftruncate(fileno(file), (off_t)length) != 0)
        ok = fb_fail_to_write(path);
    if (!ok && file != NULL)
        fclose(file);
    return ok ? file : NULL;
}

bool fb_path_exists(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0;
}

bool fb_is_file(const char *path)
{
    struct stat status;
    return path != NULL && stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool fb_is_directory(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool fb_make_parent_directories(const char *path)
{
    char prefix[PATH_MAX];
    if (!fits_path(snprintf(prefix, sizeof prefix, "%s", path), path))
        return false;
    for (char *slash = strchr(prefix, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (slash > prefix && mkdir(prefix, 0777) != 0 && errno != EEXIST)
            return fb_fail_to_write(prefix);
        *slash = '/';
    }
    return true;
}

bool fb_make_directories(const char *path)
{
    return fb_make_parent_directories(path) &&
           (mkdir(path, 0777) == 0 || errno == EEXIST || fb_fail_to_write(path));
}

const char *fb_make_scratch_folder(fb_arena *arena)
{
    const char *base = getenv("TMPDIR");
    char *path =
        fb_arena_format(arena, "%s/facbench-XXXXXX", base != NULL && base[0] ? base : "/tmp");
    return path != NULL && fb_promise_to_tidy_up() &&
                   (mkdtemp(path) != NULL || fb_fail_to_write(path))
               ? path
               : NULL;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    remove(path);
    return 0;
}

void fb_remove_tree(const char *path)
{
    nftw(path, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

char *fb_join_path(fb_arena *arena, const char *directory, const char *name)
{
    size_t length = strlen(directory);
    if (name[0] == '/' || length == 0 || (strcmp(directory, ".") == 0 && strcmp(name, "-") != 0))
        return fb_arena_format(arena, "%s", name);
    return fb_arena_format(arena, "%s%s%s", directory, directory[length - 1] == '/' ? "" : "/",
                           name);
}

const char *fb_file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash == NULL ? path : slash + 1;
}

char *fb_directory_of(fb_arena *arena, const char *path)
{
    size_t length = (size_t)(fb_file_name(path) - path);
    return length == 0 ? fb_arena_format(arena, ".")
                       : fb_arena_string(arena, path, length > 1 ? length - 1 : 1);
}

char *fb_absolute_path(fb_arena *arena, const char *path)
{
    char resolved[PATH_MAX];
    if (realpath(path, resolved) == NULL) {
        fail_to_read(path);
        return NULL;
    }
    return fb_arena_format(arena, "%s", resolved);
}

/* Links are followed as far as the path exists; the rest is taken as it is written. */
static char *resolved_folder(fb_arena *arena, const char *path)
{
    char real[PATH_MAX];
    if (realpath(path, real) != NULL)
        return fb_arena_format(arena, "%s%s", real, real[1] == '\0' ? "" : "/");
    if (strcmp(path, ".") == 0 || strcmp(path, "/") == 0)
        return fb_absolute_path(arena, path);
    const char *name = fb_file_name(path);
    char *parent = fb_directory_of(arena, path);
    parent = parent == NULL ? NULL : resolved_folder(arena, parent);
    if (parent == NULL || name[0] == '\0' || strcmp(name, ".") == 0)
        return parent;
    if (strcmp(name, "..") != 0)
        return fb_arena_format(arena, "%s%s/", parent, name);
    if (parent[1] != '\0') {
        parent[strlen(parent) - 1] = '\0';
        strrchr(parent, '/')[1] = '\0';
    }
    return parent;
}

char *fb_relative_path(fb_arena *arena, const char *from, const char *to)
{
    const char *start = resolved_folder(arena, from);
    const char *end = resolved_folder(arena, to);
    if (start == NULL || end == NULL)
        return NULL;
    size_t shared = 0;
    for (size_t i = 0; start[i] != '\0' && start[i] == end[i]; i++)
        shared = start[i] == '/' ? i + 1 : shared;
    fb_text way = {0};
    for (const char *byte = start + shared; *byte != '\0'; byte++)
        fb_text_add(&way, *byte == '/' ? "../" : "");
    fb_text_add(&way, end + shared);
    fb_text_add(&way, way.length == 0 ? "./" : "");
    fb_text_truncate(&way, way.length - 1);
    return fb_text_finish(&way, arena);
}
