/* A result folder has a manifest. A single file carries its digest in an extended attribute
 * instead, so that no second file appears beside it. Without one, it counts as the user's. */
#include "support/output.h"

#include "support/caller.h"
#include "support/digest.h"
#include "support/file.h"
#include "support/names.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#define DIGEST_ATTRIBUTE "user.facbench.digest"
#ifdef __APPLE__
#define getxattr(...) getxattr(__VA_ARGS__, 0, 0)
#define setxattr(...) setxattr(__VA_ARGS__, 0)
#endif

enum { LARGEST_OUTPUT = 1 << 30 };

bool fb_check_not_an_input(const char *path)
{
    struct stat status;
    return stat(path, &status) != 0 || !fb_was_read(&status) ||
           fb_fail_input(
               "'%s' is an input of this command, and would be replaced; name another output",
               path);
}

/* Permissions do not tell all: root passes them on a file system that takes no files. */
static bool can_create_beside(const char *path)
{
    char draft[PATH_MAX];
    errno = ENAMETOOLONG;
    if (snprintf(draft, sizeof draft, "%s.%ld.part", path, (long)getpid()) >= PATH_MAX)
        return false;
    int file = open(draft, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    return file >= 0 && close(file) == 0 && unlink(draft) == 0;
}

bool fb_check_output(const char *path)
{
    struct stat status;
    if (fb_is_directory(path) || path[strlen(path) - 1] == '/')
        return fb_fail_input("'%s' is a folder; name a file", path);
    if (!fb_check_not_an_input(path) || !fb_make_parent_directories(path))
        return false;
    bool exists = lstat(path, &status) == 0;
    bool is_in_place = exists && !S_ISREG(status.st_mode); /* a device, a pipe or a link */
    return ((!exists || access(path, W_OK) == 0) && (is_in_place || can_create_beside(path))) ||
           fb_fail_to_write(path);
}

bool fb_check_apart(const char *path, const char *other)
{
    if (path == NULL || other == NULL)
        return true;
    fb_arena arena = {0};
    const char *way = fb_relative_path(&arena, path, other);
    bool ok = way != NULL &&
              (strcmp(way, ".") != 0 ||
               fb_fail_input("'%s' is named for two outputs; give each its own file", path));
    fb_arena_free(&arena);
    return ok;
}

bool fb_keep_aside(const char *path)
{
    const char *extension = strrchr(fb_file_name(path), '.');
    int stem = (int)(extension == NULL ? strlen(path) : (size_t)(extension - path));
    char kept[PATH_MAX];
    unsigned number = 0;
    do
        snprintf(kept, sizeof kept, "%.*s.kept-%u%s", stem, path, ++number, path + stem);
    while (fb_path_exists(kept));
    if (rename(path, kept) != 0)
        return fb_fail_to_write(kept);
    fb_notify("'%s' was not as facbench left it, and is kept as '%s'", path, kept);
    return true;
}

static uint64_t digest_of(const fb_text *content)
{
    return fb_digest_bytes(FB_DIGEST_START, fb_text_string(content), content->length);
}

bool fb_is_worth_keeping(const char *path, const fb_text *next)
{
    fb_text there = {0};
    uint64_t written = 0;
    bool is_read = fb_read_own_file(path, LARGEST_OUTPUT, &there);
    uint64_t digest = digest_of(&there);
    bool is_ours = getxattr(path, DIGEST_ATTRIBUTE, &written, sizeof written) == sizeof written &&
                   written == digest;
    bool is_worth = !is_read || (there.length > 0 && !is_ours && digest != digest_of(next));
    fb_text_free(&there);
    return is_worth;
}

bool fb_write_output(const char *path, const fb_text *content)
{
    uint64_t digest = digest_of(content);
    char target[PATH_MAX];
    struct stat status;
    if (!fb_text_ok(content) || !fb_check_not_an_input(path) || !fb_make_parent_directories(path))
        return false;
    /* /dev/stdout may lead to a file that the shell has opened for us. */
    bool is_file = !fb_starts_with(path, "/dev/std") && !fb_starts_with(path, "/dev/fd/") &&
                   lstat(path, &status) == 0 && realpath(path, target) != NULL;
    const char *file = is_file && S_ISLNK(status.st_mode) ? target : path;
    if ((is_file && fb_is_file(file) && fb_is_worth_keeping(file, content) &&
         !fb_keep_aside(file)) ||
        !fb_replace_file(file, content))
        return false;
    (void)setxattr(file, DIGEST_ATTRIBUTE, &digest, sizeof digest, 0);
    return true;
}
